using System.Diagnostics;
using Akka;
using Akka.Actor;
using Akka.Cluster;
using Serilog;
using YcActors.Actors.Runtime;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Hosting;

/// <summary>
/// This node's place in its cluster, and its right to answer for the yard. That right is a lease, renewed by signing
/// the roster, so a node that wakes from a freeze says nothing until it knows that it has not been replaced.
/// </summary>
internal sealed class Membership(Database database, ClusterSettings? settings)
{
    private static readonly TimeSpan SignEvery = TimeSpan.FromMilliseconds(400);

    private readonly TaskCompletionSource _joined = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile string? _objection = database is PostgresDatabase ? Joining.NotYet : null;
    private volatile bool _databaseAway;
    private long _signedAt;
    private bool _isListed;
    private bool _hasSaidWhy;
    private string[] _unreachable = [];

    /// <summary>Ends once this node is up. It fails with a <see cref="DatabaseException"/> if the node may not use the database.</summary>
    public Task Joined => _joined.Task;

    public ClusterView View { get; private set; } = new([], []);

    /// <summary>Why this node must not answer now, or null.</summary>
    public string? Objection => _databaseAway
        ? "the database does not answer"
        : _objection ?? (LeaseHasEnded ? "this node has lost touch with the database" : null);

    // SQLite's file lock lets in one node only, so there is no lease to hold.
    private bool LeaseHasEnded =>
        database is PostgresDatabase && Stopwatch.GetElapsedTime(Volatile.Read(ref _signedAt)) > Roster.Lease;

    public void Require()
    {
        if (Objection is { } reason)
            throw new UnavailableException(reason);
    }

    public void Start(ActorSystem system)
    {
        var cluster = Cluster.Get(system);
        if (database is not PostgresDatabase shared)
        {
            View = new ClusterView([cluster.SelfAddress.HostAndPort], []);
            cluster.RegisterOnMemberUp(_joined.SetResult);
            cluster.Join(cluster.SelfAddress);
            return;
        }

        system.ActorOf(QuarantineWatch.Props(() => StopIfStillJoining(cluster)), "quarantine-watch");
        var beats = new PeriodicTimer(SignEvery);
        var attending = Task.Run(() => Attend(cluster, shared, beats));
        CoordinatedShutdown.Get(system).AddTask(CoordinatedShutdown.PhaseBeforeActorSystemTerminate, "leave-roster", async () =>
        {
            beats.Dispose();
            await attending;
            await shared.Roster.Leave(cluster.SelfUniqueAddress.Name)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return Done.Instance;
        });
    }

    private static bool IsMember(Cluster cluster) => cluster.State.Members.Any(member => member.UniqueAddress == cluster.SelfUniqueAddress);

    private async Task Attend(Cluster cluster, PostgresDatabase shared, PeriodicTimer beats)
    {
        var (joining, stragglers) = (new Joining(cluster, shared, settings), new Stragglers(cluster, shared.Roster));
        do
        {
            try
            {
                _isListed |= joining.HasFounded;
                if (IsMember(cluster))
                    await Sign(cluster, shared.Roster);
                else if (_isListed)
                    _objection = "this node is not in a cluster";
                else
                    _objection = await joining.Step();
                NoteDatabase(null);
                if (Objection is null)
                    await stragglers.PutOut();
                else
                    stragglers.LoseTrack();
            }
            catch (DatabaseException refusal)
            {
                _joined.TrySetException(refusal);
                return;
            }
            catch (Exception cause)
            {
                joining.LoseTrack();
                stragglers.LoseTrack();
                NoteDatabase(cause);
            }
        }
        while (await beats.WaitForNextTickAsync());
    }

    private async Task Sign(Cluster cluster, Roster roster)
    {
        var (state, started, self) = (cluster.State, Stopwatch.GetTimestamp(), cluster.SelfUniqueAddress);
        string[] members = [.. state.Members.Where(member => member.Status != MemberStatus.Down).Select(member => member.UniqueAddress.Name)];
        string[] putOut = members.Contains(self.Name) ? [.. _unreachable.Except(members)] : [];
        var listed = await (_isListed
            ? roster.Sign(self.Name, members, putOut)
            : roster.Enrol(self.Name, self.Address.HostAndPort, members));
        (_isListed, _unreachable) = (true, [.. state.Unreachable
            .Where(member => member.Status == MemberStatus.Up)
            .Select(member => member.UniqueAddress.Name)]);
        if (!listed || cluster.SelfMember.Status == MemberStatus.Down)
        {
            Stop(cluster);
            if (!_hasSaidWhy && (_hasSaidWhy = await roster.HasLostCommits()))
                Log.Error("The database has lost commits, as in a failover. Send the latest events again");
            return;
        }

        Show(ClusterView.Of(state));
        Volatile.Write(ref _signedAt, started);
        _objection = cluster.SelfMember.Status != MemberStatus.Up ? "this node is joining or leaving its cluster"
            : View.IsMinority ? "this node cannot reach most of its cluster" : null;
        if (_objection is null)
            _joined.TrySetResult();
    }

    private void StopIfStillJoining(Cluster cluster)
    {
        if (!IsMember(cluster))
            Stop(cluster);
    }

    private void Stop(Cluster cluster)
    {
        const string putOut = "this node has been put out of its cluster";
        if (_objection != putOut)
            Log.Error("Stopping, because {Reason}. Start it again to rejoin", _objection = putOut);

        // A member that is down stops at once. Any other would first try to hand over its shards.
        if (IsMember(cluster))
            cluster.Down(cluster.SelfAddress);
        else
            _ = CoordinatedShutdown.Get(cluster.System).Run(CoordinatedShutdown.ClusterDowningReason.Instance);
    }

    private void Show(ClusterView view)
    {
        if (settings is not null && view.Members.Length > 0 && view.ToString() != View.ToString())
            Log.Information("The cluster is {Members}", view.ToString());
        View = view;
    }

    private void NoteDatabase(Exception? failure)
    {
        if (failure is not null && !_databaseAway)
            Log.Error("The database does not answer: {Cause}", PostgresFailure.Describe(failure));
        else if (failure is null && _databaseAway)
            Log.Information("The database answers again");
        _databaseAway = failure is not null;
    }
}
