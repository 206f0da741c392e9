using Akka.Actor;
using Akka.Cluster;
using YcActors.Scheduling;
using YcActors.Scheduling.Zones;

namespace YcActors.Actors.Zones;

/// <summary>
/// The workers of one round. One that has died, or whose cranes leave it no time, is dropped and its share goes to the others.
/// With none left, the round's own thread makes do with very short searches, so a round always ends.
/// </summary>
internal sealed class WorkerPool(IEnumerable<ICanTell> workers, TimeSpan patience)
{
    private const long NodesWithoutWorker = 1000;

    private readonly List<ICanTell> _workers = [.. workers];
    private int _turn;

    public static WorkerPool OnEveryNode(ActorSystem system)
    {
        var cluster = Cluster.Get(system).State;
        return new(
            cluster.Members.Except(cluster.Unreachable).Where(member => member.Status == MemberStatus.Up)
                .Select(member => system.ActorSelection(new RootActorPath(member.Address) / "user" / ZoneWorker.Name)),
            patience: TimeSpan.FromSeconds(2));
    }

    /// <summary>Blocks until every candidate has its price, so it is for the round's own thread.</summary>
    public IReadOnlyList<Price> Price(IReadOnlyList<Candidate> batch)
    {
        var prices = new Price?[batch.Count];
        while (_workers.Count > 0 && prices.Contains(null))
        {
            var asked = (
                from index in Enumerable.Range(0, batch.Count)
                where prices[index] is null
                let worker = _workers[_turn++ % _workers.Count]
                select (index, worker, Answer: worker.Ask<object>(PriceZone.Of(batch[index], patience), patience))).ToList();
            Task.WhenAll(asked.Select(question => (Task)question.Answer)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

            foreach (var (index, _, answer) in asked)
                prices[index] = answer.IsCompletedSuccessfully ? answer.Result as Price : null;
            _workers.RemoveAll(worker => asked.Exists(question => question.worker == worker && prices[question.index] is null));
        }

        return [.. prices.Zip(batch, (price, candidate) => price ?? candidate.Search(StopRule.AfterNodes(NodesWithoutWorker)))];
    }
}
