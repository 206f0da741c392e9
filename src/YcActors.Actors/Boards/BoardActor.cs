using Akka.Actor;
using Akka.Cluster;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Boards;

/// <summary>
/// Keeps this node's <see cref="Board"/> current. Its regular calls also start every row, crane and queue
/// that is not running, which sharding would do only on their next message.
/// </summary>
internal sealed class BoardActor : ReceiveActor, IWithTimers
{
    public const string Name = "board";

    private static readonly TimeSpan CallEvery = TimeSpan.FromSeconds(1);

    private readonly Regions _regions;
    private readonly Board _board;
    private readonly Dictionary<string, long> _rowNumbers = [];
    private readonly HashSet<string> _rowsAskedFor = [];

    public BoardActor(Regions regions, Board board)
    {
        (_regions, _board) = (regions, board);
        Receive<Call>(_ => CallRound());
        Receive<RowNews>(Hear);
        Receive<CraneNews>(Hear);
        Receive<Reply>(CallQueues);
        Receive<QueueReport>(report => board.Queues = board.Queues.SetItem(report.Id, report));
        Receive<PlannerNews>(news => board.Announce(new PlannerUpdated(news)));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private Terminal Terminal => _board.Picture.Terminal;

    public static Props For(Regions regions, Board board) => Props.Create(() => new BoardActor(regions, board));

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Call), new Call(), TimeSpan.Zero, CallEvery);

    protected override bool AroundReceive(Receive receive, object message)
    {
        DispatchMetrics.Messages.Add(1);
        return base.AroundReceive(receive, message);
    }

    private void CallRound()
    {
        _rowsAskedFor.Clear();
        foreach (var row in Terminal.Rows)
            _regions.Rows.Tell(new WatchRow(row.Id));
        _regions.Quayside.Tell(new ToQuayside(new()));
        _regions.Planner.Tell(new WatchPlanner(_board.Picture.Planner?.Revision, _board.Picture.Planner?.Node));

        // The oldest node runs the zone planner and talks to the broker, and both need the plans.
        var cluster = Cluster.Get(Context.System);
        var members = cluster.State.Members.Where(member => member.Status == MemberStatus.Up).ToList();
        if (members.Count == 0 || members.Min(Member.AgeOrdering)!.Address == cluster.SelfAddress)
            _board.WantPlans();
        if (!_board.FollowsPlans)
        {
            _board.ForgetPlans();
            return;
        }

        foreach (var crane in Terminal.Cranes)
            _regions.Cranes.Tell(new WatchCrane(crane.Id, PlanRevisionOf(crane.Id)));
    }

    private void CallQueues(Reply quayside)
    {
        _board.Queues = _board.Queues.RemoveRange(_board.Queues.Keys.Except(quayside.QuayCranes));
        foreach (var id in quayside.QuayCranes)
            _regions.Queues.Tell(new ReadQueue(id));
    }

    private long? PlanRevisionOf(string crane) => _board.Picture.Cranes.GetValueOrDefault(crane)?.Plan.Revision;

    private void Hear(RowNews news)
    {
        _board.Capacity.Note(news.RowId, news.Jobs, news.Boxes);
        var before = _board.Picture.Rows.GetValueOrDefault(news.RowId);
        var known = before is null ? -1 : _rowNumbers[news.RowId];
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
        if (_board.Announce(update))
            _rowNumbers[news.RowId] = news.Number;
    }

    private void Hear(CraneNews news)
    {
        if (_board.FollowsPlans && news.Plan.Revision > (PlanRevisionOf(news.CraneId) ?? -1))
            _board.Announce(new PlanPublished(news));
    }

    internal sealed record Call : INoSerializationVerificationNeeded;
}
