using YcActors.App.Feed;
using YcActors.Simulation.Dispatching;
using YcActors.Yard.Zones;

namespace YcActors.App.Demo;

/// <summary>Accepts each proposal to move a crane when the simulator would, unless a viewer answers first.</summary>
internal sealed class DemoOperator(DispatcherLink link)
{
    private readonly HashSet<string> _answered = [];

    public async Task Operate(FedYard yard, CancellationToken stop)
    {
        var due = yard.Proposals.Where(each => each.State == ProposalState.Proposed
            && SimulatedOperator.AnswerAt(each.ProposedAt, each.LeaveAt) <= yard.Yard.Agenda.Now);
        foreach (var proposal in due.Where(proposal => _answered.Add(proposal.Id)))
            await link.Press($"v1/transfers/{proposal.Id}/accept", stop);
    }
}
