using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json.Serialization;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Actors.Vehicles;
using YcActors.Formats.Events;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;
using YcActors.Yard.Stacks;
using YcActors.Yard.Vehicles;

namespace YcActors.Connectors.Ingest;

internal enum EventStatus { Accepted, Duplicate, Rejected }

internal sealed record EventResult(string? Id, EventStatus Status, [property: JsonIgnore] Refusal? Refusal = null, [property: JsonIgnore] FixFault? Unused = null)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason => Refusal?.ToString() ?? (Unused is { } fault and not FixFault.Duplicate ? $"the fix was not used: {VehicleMetrics.NameOf(fault)}" : null);

    /// <summary>What the sender should mend, although the event was taken.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Warning { get; init; }
}

/// <summary>Applies events from any transport: in order where they concern the same job, crane or vehicle, and otherwise side by side.</summary>
internal sealed class EventIngest(Dispatcher dispatcher, Admission admission)
{
    private const int MostSideBySide = 32;

    // The more events go side by side, the more share each sync to disk.
    private const int MostWhenIdle = 128;

    // A broker's backlog is one batch at a time, where HTTP would have several side by side.
    private const int LongBatch = 2000, MostOfLongBatch = 256;

    // Few fixes cause a write, so many of them take the room of a few other events.
    private const int MostFixesSideBySide = 256;
    private const int RoomForFixes = 8;

    // A batch widens only while its events are this quick, or it would queue at a crowded row until it timed out.
    private static readonly TimeSpan Quick = TimeSpan.FromMilliseconds(250);

    private static readonly string[] StatusNames = ["accepted", "duplicate", "rejected"];

    private static readonly Counter<long> Events = DispatchMetrics.Meter.CreateCounter<long>("events_total", description: "Events received, by outcome.");

    private static readonly Counter<long> Warned = DispatchMetrics.Meter.CreateCounter<long>(
        "events_warned_total", description: "Events that were taken with a warning.");

    /// <summary>Ends once every accepted event is durable. If it throws, any of them may have been applied, and all can be sent again.</summary>
    public async Task<EventResult[]> Apply(IReadOnlyList<YardEvent> events)
    {
        var onlyFixes = events.All(next => next.Command is LocateVehicle);
        var widest = !admission.IsIdle ? MostSideBySide : events.Count < LongBatch ? MostWhenIdle : MostOfLongBatch;
        var width = Math.Clamp(events.Count, 1, onlyFixes ? RoomForFixes : widest);
        using var room = admission.Enter(width);
        return events is [var only] ? [await Apply(only)]
            : onlyFixes ? await ApplyFixes(events)
            : await ApplyInTurns(events, width);
    }

    // A fix takes one step, to its vehicle's mailbox, so sending fixes in order is all the order that they need.
    private async Task<EventResult[]> ApplyFixes(IReadOnlyList<YardEvent> fixes)
    {
        var results = new List<EventResult>(fixes.Count);
        foreach (var some in fixes.Chunk(MostFixesSideBySide))
        {
            results.AddRange(some.All(fix => fix is { Source: not null, Id: not null })
                ? some.Zip(await dispatcher.Submit([.. some.Select(AsFix)]), Conclude)
                : await Task.WhenAll(some.Select(Apply)));
        }

        return [.. results];

        static (string, string, LocateVehicle) AsFix(YardEvent fix) =>
            (fix.Source!, fix.Id!, (LocateVehicle)fix.Command!);
    }

    private async Task<EventResult[]> ApplyInTurns(IReadOnlyList<YardEvent> events, int width)
    {
        using var lanes = new SemaphoreSlim(Math.Min(width, MostSideBySide));
        var spareLanes = width - lanes.CurrentCount;
        var failed = new TaskCompletionSource();
        var latest = new Dictionary<(string Kind, string Id), Task>();

        async Task<EventResult> InTurn(YardEvent next, Task earlier)
        {
            await earlier;
            await lanes.WaitAsync();
            var began = Stopwatch.GetTimestamp();
            try
            {
                // Once one has failed the batch will be sent again, so the rest need not wait for their own time-outs.
                if (failed.Task.IsFaulted)
                    await failed.Task;
                return await Apply(next);
            }
            catch (Exception cause)
            {
                failed.TrySetException(cause);
                throw;
            }
            finally
            {
                var widens = Stopwatch.GetElapsedTime(began) < Quick && Interlocked.Decrement(ref spareLanes) >= 0;
                lanes.Release(widens ? 2 : 1);
            }
        }

        return await Task.WhenAll(events.Select(next =>
        {
            var subjects = SubjectsOf(next).ToList();
            var result = InTurn(next, Task.WhenAll(subjects.Select(subject => latest.GetValueOrDefault(subject, Task.CompletedTask))));
            subjects.ForEach(subject => latest[subject] = result);
            return result;
        }));
    }

    private static IEnumerable<(string Kind, string Id)> SubjectsOf(YardEvent yardEvent)
    {
        (string Kind, string? Id)[] subjects = yardEvent.Command switch
        {
            AnnounceJob announce =>
            [
                ("job", announce.JobId), ("job", announce.After), ("vehicle", announce.VehicleId),
                ("container", announce.ContainerId),
            ],
            PlaceBox placed => [("container", placed.ContainerId), ("bay", placed.Spot.Place.ToString())],
            BoxCommand box => [("container", box.ContainerId)],
            LiftCommand lift => [("job", lift.JobId), ("crane", lift.CraneId)],
            MoveAtQuay move => [("job", move.JobId), ("quay crane", move.QuayCrane)],
            QueueCommand queue => [("quay crane", queue.QuayCrane)],
            ExpectVessel expect => [("vessel", expect.Vessel)],
            JobCommand job => [("job", job.JobId)],
            CraneCommand crane => [("crane", crane.CraneId)],
            VehicleCommand vehicle => [("vehicle", vehicle.VehicleId)],
            _ => [],
        };
        return subjects.Append((Kind: "event", yardEvent.Id)).Where(subject => subject.Id is not null)!;
    }

    private async Task<EventResult> Apply(YardEvent yardEvent) => Conclude(yardEvent, yardEvent switch
    {
        { Source: { } source, Id: { } id, Command: { } command } => await dispatcher.Submit(source, id, command),
        { Command: LocateVehicle fromTracker } => await dispatcher.Send(fromTracker),
        _ => null,
    });

    public static EventResult Conclude(YardEvent yardEvent, Reply? reply)
    {
        var result = (reply?.Refusal ?? yardEvent.Refusal) is { } refusal
            ? new EventResult(yardEvent.Id, EventStatus.Rejected, refusal)
            : new EventResult(yardEvent.Id, reply!.Duplicate ? EventStatus.Duplicate : EventStatus.Accepted)
            {
                Unused = reply.Unused,
                Warning = yardEvent.Warning is { } misspelt && reply.Warning is { } setAside
                    ? $"{misspelt}; {setAside}"
                    : yardEvent.Warning ?? reply.Warning,
            };
        if (result.Warning is not null)
            Warned.Add(1);
        Events.Add(1, new("status", StatusNames[(int)result.Status]), new("field", result.Refusal?.Field ?? ""));
        return result;
    }
}
