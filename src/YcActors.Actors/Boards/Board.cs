using System.Collections.Immutable;
using System.Threading.Channels;
using YcActors.Actors.Messages;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Boards;

/// <summary>The whole yard as this node last heard it. It may be a moment behind the rows.</summary>
/// <param name="Terminal">The layout that the rows' slots are counted over.</param>
internal sealed record YardPicture(
    Terminal Terminal,
    ImmutableDictionary<string, RowState> Rows,
    ImmutableDictionary<string, CraneNews> Cranes,
    PlannerNews? Planner = null);

/// <summary>Something that the board's readers may care to hear.</summary>
internal abstract record BoardNews;

/// <summary><paramref name="Before"/> is null when this node hears of the row for the first time.</summary>
internal sealed record RowUpdated(RowState? Before, RowState After, RowChange Change) : BoardNews;

internal sealed record PlanPublished(CraneNews Crane) : BoardNews;

internal sealed record PlannerUpdated(PlannerNews Planner) : BoardNews;

/// <summary>This node's copy of the yard, and its news, for streams, the broker and metrics.</summary>
internal sealed class Board(Terminal terminal)
{
    /// <summary>A reader this far behind is dropped, so that it slows nobody and fills no memory.</summary>
    public const int MostUnread = 4096;

    private const long PlansWantedForMs = 10_000;

    private readonly Lock _lock = new();
    private readonly Dictionary<Channel<BoardNews>, Action?> _readers = [];
    private long _plansWantedUntilMs;

    public YardPicture Picture { get; private set; } = new(terminal, [], []);

    /// <summary>The quay cranes, up to a second ago. Only the board's actor sets them.</summary>
    public ImmutableSortedDictionary<string, QueueReport> Queues { get; set; } =
        ImmutableSortedDictionary.Create<string, QueueReport>(StringComparer.Ordinal);

    public Capacity Capacity { get; } = new();

    /// <summary>
    /// Plans are most of the news. A node follows them only while it is asked to, so that a larger yard on more nodes
    /// does not give each node more to hear.
    /// </summary>
    public bool FollowsPlans => Environment.TickCount64 < Volatile.Read(ref _plansWantedUntilMs);

    /// <summary>Call it again every few seconds, for as long as plans are needed.</summary>
    public void WantPlans() => Volatile.Write(ref _plansWantedUntilMs, Environment.TickCount64 + PlansWantedForMs);

    public void ForgetPlans()
    {
        lock (_lock)
            Picture = Picture with { Cranes = [] };
    }

    /// <summary>Ends once every row and crane has been heard from.</summary>
    public async Task UntilWhole(CancellationToken cancel)
    {
        while (true)
        {
            WantPlans();
            var (layout, rows, cranes, _) = Picture;
            if (rows.Count == layout.Rows.Length && layout.Cranes.All(crane => cranes.ContainsKey(crane.Id)))
                return;
            await Task.Delay(20, cancel);
        }
    }

    /// <summary>The present picture, and all news from that moment on. <paramref name="fellBehind"/> can free a reader that is stuck.</summary>
    public Subscription Subscribe(Action? fellBehind = null)
    {
        var channel = Channel.CreateBounded<BoardNews>(new BoundedChannelOptions(MostUnread) { SingleReader = true });
        lock (_lock)
        {
            _readers.Add(channel, fellBehind);
            return new Subscription(Picture, channel.Reader, () => Drop(channel));
        }
    }

    /// <summary>Forgets the yard, and ends every subscription, since its readers know the old layout.</summary>
    public void Reset(Terminal reloaded)
    {
        lock (_lock)
        {
            Picture = new(reloaded, [], []);
            _readers.Keys.ToList().ForEach(Drop);
        }
    }

    /// <summary>False, and nobody hears it, for a row of another layout. Its slots would be misread.</summary>
    public bool Announce(BoardNews news)
    {
        lock (_lock)
        {
            if (news is RowUpdated { After: var heard }
                && Picture.Terminal.FindRow(heard.Id)?.Blocks.SequenceEqual(heard.Blocks) != true)
            {
                return false;
            }

            Picture = news switch
            {
                RowUpdated { After: var row } => Picture with { Rows = Picture.Rows.SetItem(row.Id, row) },
                PlanPublished { Crane: var crane } => Picture with { Cranes = Picture.Cranes.SetItem(crane.CraneId, crane) },
                PlannerUpdated { Planner: var planner } => Picture with { Planner = planner },
                _ => Picture,
            };
            foreach (var (reader, fellBehind) in _readers.Where(entry => !entry.Key.Writer.TryWrite(news)).ToList())
            {
                Drop(reader);
                fellBehind?.Invoke();
            }

            return true;
        }
    }

    private void Drop(Channel<BoardNews> reader)
    {
        lock (_lock)
        {
            _readers.Remove(reader);
            reader.Writer.TryComplete();
        }
    }

    /// <summary><see cref="News"/> ends when its reader has fallen too far behind. Subscribe again for a fresh picture.</summary>
    internal sealed class Subscription(YardPicture picture, ChannelReader<BoardNews> news, Action end) : IDisposable
    {
        public YardPicture Picture => picture;

        public ChannelReader<BoardNews> News => news;

        public void Dispose() => end();
    }
}
