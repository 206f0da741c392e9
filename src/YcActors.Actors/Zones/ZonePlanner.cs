using Akka.Actor;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Deployment;

namespace YcActors.Actors.Zones;

/// <summary>The zone planner as the rest of the program sees it, from any node. Any call may throw <see cref="UnavailableException"/>.</summary>
internal sealed class ZonePlanner(Regions regions)
{
    // Long enough for the round that is under way, and then the asker's own.
    private static readonly TimeSpan TwoRounds = TimeSpan.FromSeconds(25);

    private IActorRef Actor => regions.Planner;

    public Task Replan(string? by) => Actor.Request<Reply>(new Replan(by), TwoRounds);

    public async Task<Refusal?> Answer(AnswerTransfer answer) => (await Actor.Request<Reply>(answer)).Refusal;

    public async Task<Refusal?> Order(OrderTransfer order) => (await Actor.Request<Reply>(order)).Refusal;

    public Task<RowForecast> ForecastFor(string row) => Actor.Request<RowForecast>(new ReadForecast(row));

    public Task<PlannerNews> Read(TimeSpan? patience = null) => Actor.Request<PlannerNews>(new ReadPlanner(), patience);
}
