using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Cranes;

/// <summary>Takes a command to a crane's row, following the crane if it has changed rows. Any step may be repeated after a crash.</summary>
internal sealed class CraneDelivery(string craneId, Regions regions, Func<YardCrane, Task> storeCarried)
{
    public async Task<Reply> Deliver(CraneRoute route, Command? command)
    {
        while (true)
        {
            var reply = await regions.Rows.Request<Reply>(To(route.Row, route, command));
            var next = reply.Crane is { } seen ? route.After(seen) : route;
            if (next == route)
                return reply;
            await storeCarried(next.Carried!);
            route = next;
        }
    }

    public ToRow To(string row, CraneRoute route, Command? command) =>
        new(row, command) { Adopt = route.Carried is { } carried ? new AdoptCrane(carried) : null, CraneId = craneId };
}
