using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Jobs;

/// <summary>Takes a command to a job's row, following the job if it has moved. Any step may be repeated after a crash.</summary>
internal sealed class JobDelivery(string jobId, Terminal terminal, Regions regions, Func<JobRoute, Task> store)
{
    public async Task<Reply> Deliver(JobRoute route, Command? command)
    {
        if (route.Row is null || terminal.FindRow(route.Row) is null)
        {
            if (command is not AnnounceJob announce)
                return WithoutRow(route.Carried, command);
            var (row, refusal) = terminal.Locate(announce.Place);
            if (row is null)
                return new Reply { Refusal = refusal };
            await store(route = route with { Row = row.Id, Vehicle = route.Vehicle ?? announce.VehicleId, Carried = route.Carried is { } old ? old with { Row = row.Id } : null });
        }

        while (true)
        {
            // A mere read need not put a finished job back into its row.
            var adopt = route.Carried is { } carried && (carried.IsOpen || command is not null) ? new AdoptJob(carried) : null;
            var reply = await regions.Rows.Request<Reply>(new ToRow(route.Row!, command) { Adopt = adopt, JobId = jobId });
            var next = reply.Job is { } seen ? route.After(seen) : route;
            if (next != route)
                await store(next);
            if (next.Row == route.Row)
                return reply with { Job = reply.Job ?? route.Carried };
            route = next;
        }
    }

    // The job was never announced, or it finished in a row that the terminal no longer has.
    private Reply WithoutRow(YardJob? finished, Command? command) => new()
    {
        Job = finished,
        Refusal = command is null ? null : finished is null ? Refusal.UnknownJob(jobId) : JobRules.TooLate(finished),
    };
}
