using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Cluster;
using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Actors.Zones;
using YcActors.Formats.Terminals;
using YcActors.Server.Api;
using YcActors.Server.Security;
using YcActors.Storage.Databases;
using YcActors.Storage.History;
using YcActors.Yard;
using YcActors.Yard.Past;

namespace YcActors.Server.Reloading;

/// <param name="Nodes">How many now run on the file.</param>
/// <param name="Changes">Empty if it says what it said before.</param>
internal sealed record ReloadView(int Nodes, IReadOnlyList<string> Changes);

/// <summary>The node that gets the request leads the others through the stages of a reload.</summary>
internal static class ReloadRoutes
{
    private const int MostChangesRemembered = 20;

    public static void MapReload(this IEndpointRouteBuilder routes) => routes
        .MapPost("/terminal/reload", ([AsParameters] Reload reload) => reload.Run())
        .WithSummary("Every node reads its terminal file again, and all apply it or none. Says what changed.");

    private sealed record Reload(
        HttpContext Http, ActorSystem System, TerminalFiles Files, Database Database, DispatcherSettings Settings,
        ZonePlanner Planner)
    {
        private readonly string _id = Guid.NewGuid().ToString();
        private readonly ConcurrentDictionary<Address, bool> _silent = [];
        private readonly ClusterEvent.CurrentClusterState _cluster = Cluster.Get(System).State;

        public async Task<Results<Ok<ReloadView>, ProblemHttpResult>> Run()
        {
            if (_cluster.Members.FirstOrDefault(IsUnsettled) is { } unsettled)
                return Refuse(Conflict($"node {unsettled.Address.HostAndPort} is joining, leaving or out of reach"));
            try
            {
                var (changes, refusal) = await Decide();
                return changes is null
                    ? Refuse(refusal!)
                    : TypedResults.Ok(new ReloadView(_cluster.Members.Count, changes));
            }
            finally
            {
                // A node that misses these asks the database by itself.
                await AskAll(ReloadStage.Switch);
                await AskAll(ReloadStage.Resume);
                await PlannerIsBack();
            }
        }

        private static Refusal Conflict(string reason) => Refusal.Conflict("terminal", reason);

        private static ProblemHttpResult Refuse(Refusal refusal) =>
            Problems.Of(refusal with { Reason = $"{refusal.Reason.TrimEnd('.')}. Nothing has changed." });

        private static Refusal? FirstRefusal(ReloadAnswer[] answers) =>
            answers.Select(answer => answer.Refusal).FirstOrDefault(refusal => refusal is not null);

        private bool IsUnsettled(Member node) => node.Status != MemberStatus.Up || _cluster.Unreachable.Contains(node);

        private async Task<Decision<List<string>>> Decide()
        {
            var read = await AskAll(ReloadStage.Read);
            if (FirstRefusal(read) is { } unread)
                return unread;
            if (read.DistinctBy(answer => answer.Digest).Count() > 1)
            {
                var sides = _cluster.Members.Zip(read, (node, answer) => (node.Address.HostAndPort, answer.Digest))
                    .GroupBy(node => node.Digest, node => node.HostAndPort, (_, same) => string.Join(", ", same));
                return Conflict($"the file differs between {string.Join(" and ", sides)}; give all nodes the same");
            }

            var (next, changes) = (Files.Next!, TerminalChanges.Between(Files.InForce!, Files.Next!));
            if (!read.Any(answer => answer.IsNews))
                return changes;
            var refusal = FirstRefusal(await AskAll(ReloadStage.Pause))
                ?? FirstRefusal(await AskAll(ReloadStage.Examine));
            return refusal is not null ? refusal
                : await Commit(next, changes) ? changes
                : Conflict("a node gave up waiting, so try again");
        }

        // It restarts a little later than the rows. Events need not wait for it, but the operator's next step may.
        private async Task PlannerIsBack()
        {
            var step = TimeSpan.FromMilliseconds(100);
            for (var tries = 0; tries < 10; tries++)
            {
                Task read = Planner.Read(step);
                await read.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (read.IsCompletedSuccessfully)
                    return;
                await Task.Delay(step);
            }
        }

        private Task<bool> Commit(TerminalSource next, List<string> changes) => Database.Write(transaction =>
        {
            var what = string.Join("; ", changes.Take(MostChangesRemembered).Prepend("reloaded the terminal file"));
            var happens = TerminalLog.Settle(transaction, _id, new(next.Text, next.Roads), DateTimeOffset.UtcNow);
            if (happens)
                transaction.Store([PastEvent.Action(_id, Settings.Clock.GetUtcNow(), Http.OperatorName(), what)]);
            return happens;
        });

        private Task<ReloadAnswer[]> AskAll(ReloadStage stage) =>
            Task.WhenAll(_cluster.Members.Select(node => Ask(node.Address, new ReloadStep(_id, stage))));

        private async Task<ReloadAnswer> Ask(Address node, ReloadStep step)
        {
            var actor = System.ActorSelection(new RootActorPath(node) / "user" / ReloadActor.Name);
            try
            {
                // The others may be paused, so they do not wait for the same node twice.
                var patience = _silent.ContainsKey(node) ? TimeSpan.FromMilliseconds(100) : Asking.Patience;
                var answer = await actor.Request<ReloadAnswer>(step, patience);
                return answer.Refusal is { } refusal && _cluster.Members.Count > 1
                    ? new(refusal with { Reason = $"on node {node.HostAndPort}: {refusal.Reason}" })
                    : answer;
            }
            catch (UnavailableException)
            {
                _silent[node] = true;
                return new(Conflict($"node {node.HostAndPort} did not do its part, so try again"));
            }
        }
    }
}
