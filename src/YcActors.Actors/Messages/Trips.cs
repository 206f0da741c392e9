using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Messages;

/// <summary>Carries the commands of one job or crane along their <see cref="Trip"/>, from actor to actor.</summary>
/// <param name="store">Makes a changed route durable.</param>
internal sealed class Trips<TRoute>(string id, Terminal terminal, Regions regions, Func<TRoute, Task> store)
    where TRoute : Route
{
    public async Task<Reply> Deliver(TRoute route, Command? command)
    {
        for (var trip = Trip.Begin(terminal, id, route, command); ; trip = trip.Next(terminal, await Ask(trip.Ask)))
        {
            if (trip.Route != route)
                await store(route = (TRoute)trip.Route);
            if (trip.Ask is null)
                return new Reply(trip.Answer);
        }
    }

    private async Task<Reply> AskAll(AskYard yard) =>
        new(AskYard.Merge(await Task.WhenAll(yard.Rows(terminal).Select(Ask))));

    private Task<Reply> Ask(Request request) => request switch
    {
        AskYard yard => AskAll(yard),
        AskRow row => regions.Rows.Request<Reply>(new ToRow(row)),
        AskQuayside quayside => regions.Quayside.Request<Reply>(new ToQuayside(quayside)),
        AskQueue queue => regions.Queues.Request<Reply>(new ToQueue(queue)),
        AskCrane crane => regions.Send(crane.Command),
        _ => regions.Of<ToEarlyEvents>().Request<Reply>(new ToEarlyEvents((AskEarly)request)),
    };
}
