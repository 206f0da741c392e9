using Akka.Actor;
using YcActors.Actors.Boards;
using YcActors.Actors.Feeds;
using YcActors.Actors.Messages;
using YcActors.Actors.Receipts;
using YcActors.Actors.Runtime;
using YcActors.Actors.Vehicles;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Hosting;

/// <summary>
/// The actors as the rest of the program sees them. Reads go to each fact's writer, so they show all that has been acknowledged.
/// Any call may throw <see cref="UnavailableException"/>, and may then be repeated.
/// </summary>
internal sealed class Dispatcher(
    DispatcherSettings settings, ActorSystem system, Regions regions, Board board, Fleet fleet, FeedLog feeds,
    Membership membership)
{
    /// <summary>Applies an event, unless one with the same source and id was accepted within a day. A fix is too cheap for a stored receipt, so its vehicle knows a repeat.</summary>
    public Task<Reply> Submit(string source, string id, Command command)
    {
        membership.Require();
        feeds.Hear(command);
        return command is LocateVehicle fix
            ? regions.Vehicles.Request<Reply>(new ToVehicle(fix.VehicleId, fix, Receipt.KeyOf(source, id)))
            : NamesUnknownCrane(command) ?? (WhyNoRoom(command) is { } full ? IfKnown(full) : Stored());

        Task<Reply> Stored() => regions.Receipts.Request<Reply>(new Submit(Receipt.KeyOf(source, id), command));

        // News of what the yard has already takes no more room.
        async Task<Reply> IfKnown(Refusal full) => await IsKnown(command) ? await Stored() : new() { Refusal = full };
    }

    /// <summary>Does the same for one or more fixes, which keep their order.</summary>
    public async Task<Reply[]> Submit(IReadOnlyList<(string Source, string Id, LocateVehicle Fix)> events)
    {
        membership.Require();
        feeds.Hear(events[0].Fix);
        var fixes = events.Select((next, number) =>
            new ToVehicle(next.Fix.VehicleId, next.Fix, Receipt.KeyOf(next.Source, next.Id), number)).ToArray();
        var batch = system.ActorOf(
            Sharding.PropsOf(() => new FixBatch(regions.Vehicles, fixes.Length)),
            $"{Undelivered.Asker}{Guid.NewGuid():N}");
        try
        {
            return await batch.Request<Reply[]>(fixes);
        }
        finally
        {
            system.Stop(batch);
        }
    }

    public Task<Reply> Send(Command command)
    {
        feeds.Hear(command);
        return NamesUnknownCrane(command) ?? regions.Send(command);
    }

    public Task<YardJob?> ReadJob(string id) => regions.ReadJob(id);

    /// <param name="id">The container's or the block's.</param>
    public Task<Reply> SendToBoxes(string id, Command? command) => regions.SendUnrouted(settings.Terminal, id, command);

    public Task<Reply> SendToRow(string id, Command command) =>
        regions.Rows.Request<Reply>(new ToRow(new AskRow(id, command)));

    public Task<BoxesRead> ReadBoxes(ReadBoxes read) => regions.Rows.Request<BoxesRead>(read);

    /// <summary>The row without its jobs beyond the horizon.</summary>
    public Task<RowState> ReadRow(string id) => Read(new ReadRow(id));

    public Task<RowState[]> ReadRows() => Task.WhenAll(settings.Terminal.Rows.Select(row => ReadRow(row.Id)));

    /// <summary>The first open jobs of the whole yard whose ids follow <paramref name="after"/>.</summary>
    public async Task<List<YardJob>> ReadOpenJobs(string? after, int count)
    {
        // Rows answer at different moments, so another row may know that a few of one row's jobs have ended.
        const int Spare = 16;
        var pages =
            settings.Terminal.Rows.Select(row => Read(new ReadRow(row.Id) { Page = count + Spare, After = after }));
        var jobs = YardJobs.OpenIn(await Task.WhenAll(pages));
        return [.. jobs.Where(job => string.CompareOrdinal(job.Id, after) > 0).Take(count)];
    }

    public async Task<(YardCrane Crane, CraneNews News)?> ReadCrane(string id)
    {
        if (settings.Terminal.FindCrane(id) is null)
            return null;

        var crane = (await regions.Cranes.Request<Reply>(new ToCrane(id))).Crane ?? throw new UnavailableException($"crane '{id}' is between two rows");
        return (crane, await ReadPlan(id));
    }

    public Task<CraneNews> ReadPlan(string craneId) => regions.Cranes.Request<CraneNews>(new ReadPlan(craneId));

    /// <summary>Every quay crane that is in use, or only the one with this id.</summary>
    public async Task<QueueReport[]> ReadQueues(string? only = null)
    {
        var ids = (await regions.Quayside.Request<Reply>(new ToQuayside(new()))).QuayCranes;
        return await Task.WhenAll(
            ids.Where(id => id == (only ?? id)).Select(id => regions.Queues.Request<QueueReport>(new ReadQueue(id))));
    }

    /// <summary>Ends once every row and crane has been heard from.</summary>
    public async Task Started(CancellationToken cancel)
    {
        await membership.Joined.WaitAsync(cancel);
        await fleet.Corrected.WaitAsync(cancel);
        await board.UntilWhole(cancel);
    }

    private Refusal? WhyNoRoom(Command command) => command switch
    {
        AnnounceJob job => board.Capacity.WhyNoRoom(
            "jobId",
            jobs: 1,
            isUrgent: (job.Arrival is not null || job.QuayCrane is null)
                && !(job.Arrival > settings.Clock.GetUtcNow() + settings.Terminal.Dispatch.Horizon)),
        PlaceBox => board.Capacity.WhyNoRoom("containerId", boxes: 1),
        _ => null,
    };

    private async Task<bool> IsKnown(Command command) => command is PlaceBox box
        ? (await SendToBoxes(box.ContainerId, null)).Boxes is [{ HasLeft: false }]
        : await ReadJob(((JobCommand)command).JobId) is not null;

    private async Task<RowState> Read(ReadRow read) => (await regions.Rows.Request<RowNews>(read)).WholeRow;

    // Crane actors never stop, so none may be started for a mistyped id. Other machines are not followed.
    private Task<Reply>? NamesUnknownCrane(Command command) =>
        command is CraneCommand { CraneId: var id } && settings.Terminal.FindCrane(id) is null
            ? Task.FromResult(command.By is null && settings.Terminal.IsOtherMachine(id)
                ? new Reply()
                : new Reply { Refusal = Refusal.UnknownCrane(id) })
            : null;
}
