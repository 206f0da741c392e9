using YcActors.Actors.Runtime;
using YcActors.Actors.Zones;
using YcActors.App.Feed;
using YcActors.Simulation.Dispatching;
using YcActors.Yard.Zones;

namespace YcActors.App.Demo;

/// <summary>Accepts each proposal to move a crane when the simulator would, unless a viewer answers first.</summary>
/// <param name="planner">It is asked directly, since over HTTP the deed would bear the viewer's name.</param>
internal sealed class DemoOperator(ZonePlanner planner)
{
    private const string Name = "the demo";

    private readonly HashSet<string> _answered = [];

    public async Task Operate(FedYard yard, CancellationToken stop)
    {
        var due = yard.Proposals.Where(each => each.State == ProposalState.Proposed
            && SimulatedOperator.AnswerAt(each.ProposedAt, each.LeaveAt) <= yard.Yard.Agenda.Now);
        foreach (var proposal in due.Where(proposal => _answered.Add(proposal.Id)))
        {
            try
            {
                // A refusal, as for a proposal that has just lapsed, is no fault.
                await planner.Answer(new(proposal.Id, ProposalState.Accepted, Name)).WaitAsync(stop);
            }
            catch (UnavailableException)
            {
                _answered.Remove(proposal.Id);
            }
        }
    }
}
