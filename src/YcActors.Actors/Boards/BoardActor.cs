using Akka.Actor;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Boards;

/// <summary>
/// Keeps this node's <see cref="Board"/> current. Its regular calls also start every row and crane
/// that is not running, which sharding would do only on their next message.
/// </summary>
internal sealed class BoardActor : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan CallEvery = TimeSpan.FromSeconds(1);

    private readonly Terminal _terminal;
    private readonly Regions _regions;
    private readonly Board _board;
    private readonly Dictionary<string, long> _rowNumbers = [];
    private readonly HashSet<string> _rowsAskedFor = [];

    public BoardActor(Terminal terminal, Regions regions, Board board)
    {
        (_terminal, _regions, _board) = (terminal, regions, board);
        Receive<Call>(_ => CallRound());
        Receive<RowNews>(Hear);
        Receive<CraneNews>(Hear);
        Receive<PlannerNews>(news => board.Announce(new PlannerUpdated(news)));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props For(Terminal terminal, Regions regions, Board board) => Props.Create(() => new BoardActor(terminal, regions, board));

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Call), new Call(), TimeSpan.Zero, CallEvery);

    private void CallRound()
    {
        _rowsAskedFor.Clear();
        foreach (var row in _terminal.Rows)
            _regions.Rows.Tell(new WatchRow(row.Id));
        foreach (var crane in _terminal.Cranes)
            _regions.Cranes.Tell(new WatchCrane(crane.Id, _board.Picture.Cranes.GetValueOrDefault(crane.Id)?.Plan.Revision));
        _regions.Planner.Tell(new WatchPlanner(_board.Picture.Planner?.Revision, _board.Picture.Planner?.Node));
    }

    private void Hear(RowNews news)
    {
        var known = _rowNumbers.GetValueOrDefault(news.RowId, -1);
        var before = _board.Picture.Rows.GetValueOrDefault(news.RowId);
        if (news.Number <= known)
            return;

        if (news.IsWhole)
        {
            var after = news.WholeRow;
            Show(news, new RowUpdated(before, after, RowChange.Between(before ?? new RowState(news.RowId), after)));
        }
        else if (news.Change is { } change && before is not null && news.Number == known + 1)
        {
            Show(news, new RowUpdated(before, change.ApplyTo(before), change));
        }
        else if (_rowsAskedFor.Add(news.RowId))
        {
            _regions.Rows.Tell(new ReadRow(news.RowId) { LaterJobsUntil = DateTimeOffset.MaxValue });
        }
    }

    private void Show(RowNews news, RowUpdated update)
    {
        _rowNumbers[news.RowId] = news.Number;
        _board.Announce(update);
    }

    private void Hear(CraneNews news)
    {
        if (news.Plan.Revision > (_board.Picture.Cranes.GetValueOrDefault(news.CraneId)?.Plan.Revision ?? -1))
            _board.Announce(new PlanPublished(news));
    }

    private sealed record Call : INoSerializationVerificationNeeded;
}
