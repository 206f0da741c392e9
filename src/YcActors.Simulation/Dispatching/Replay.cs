using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Dispatching;

/// <summary>
/// Sends each real crane to its own lifts, in their real order. The cranes are the same simulated ones that every
/// policy gets, so lifts, gantry moves and row changes take the same times. Each sets off as soon as it is free. None
/// is kept clear of its neighbours, since the real ones managed that, and a fixed order could deadlock otherwise.
/// </summary>
internal static class Replay
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    /// <summary>A real crane that the terminal file lacks starts at its first lift.</summary>
    public static Terminal WithRealCranes(Terminal terminal, IEnumerable<Truck> trucks) => terminal with
    {
        Cranes =
        [
            .. Truck.InRealOrder(trucks).GroupBy(truck => truck.Recorded!.CraneId)
                .Select(own => terminal.FindCrane(own.Key) ?? new CraneStart(own.Key, own.First().Place)),
        ],
    };

    public static void Run(
        Terminal terminal, Scenario scenario, Policy policy, SimulatedYard yard, CancellationToken stop)
    {
        var order = Truck.InRealOrder(scenario.Trucks.Where(truck => !truck.NoShow)).ToList();
        var byCrane = order.ToLookup(truck => truck.Recorded!.CraneId);
        var crews = yard.Cranes.ToDictionary(crane => crane.Id, crane => new RealCrew([.. byCrane[crane.Id]], yard)
        {
            IsStrict = scenario.QuaySeed is null,
            TakesNearest = policy == Policy.RecordedNearest,
        });
        var rows = terminal.Rows.SelectMany(row => row.Blocks.Select(block => (block.Id, row))).ToDictionary();

        // A job waits for its predecessor only if that really ended first, so no two cranes can wait for each other.
        var turns = order.Index().ToDictionary(entry => entry.Item.JobId, entry => entry.Index);
        var finishes = new Dictionary<string, TimeSpan>();
        bool MustWait(Truck job) => job.After is { } first
            && turns.GetValueOrDefault(first, int.MaxValue) < turns[job.JobId]
            && finishes.GetValueOrDefault(first, TimeSpan.MaxValue) > yard.Agenda.Elapsed;

        yard.LiftStarted += lift =>
        {
            crews[lift.CraneId].Lifted(lift.Truck.JobId);
            finishes[lift.Truck.JobId] = lift.Finish;
        };
        long number = 0;
        for (TimeSpan? next = yard.Agenda.Elapsed; next is { } moment; next = NextLook(yard, scenario))
        {
            stop.ThrowIfCancellationRequested();
            yard.Agenda.MoveTo(moment);
            foreach (var crane in yard.Cranes)
            {
                if (crews[crane.Id].Next(crane, MustWait) is { } job && crane.Following?.JobId != job.JobId)
                {
                    var row = rows[job.Place.Block];
                    var (told, toldIn) = ToCrossing(terminal, crane, job, row) is { } move
                        ? (move, crane.Row)
                        : (Towards(job, row, crane, MustWait(job) || crews[crane.Id].Delays(job, crane)), row);
                    crane.Haste = job.Recorded!.Haste;
                    crane.Hear(told with { Number = ++number }, toldIn);
                }
            }

            yard.Act();
            yard.Reports.Clear();
        }
    }

    // Where the loop is closed, time alone may end a crew's patience.
    private static TimeSpan? NextLook(SimulatedYard yard, Scenario scenario) =>
        scenario.QuaySeed is not null && yard.Waiting.Any(truck => yard.Agenda.Elapsed - truck.Arrival < LongestWait)
            ? new[] { yard.Agenda.Next, yard.Agenda.Elapsed + TimeSpan.FromMinutes(1) }.Min()
            : yard.Agenda.Next;

    // Null unless the crane must first gantry to the crossing that is quickest for this job.
    private static Instruction? ToCrossing(Terminal terminal, SimulatedCrane crane, Truck job, Row row)
    {
        var passages = row == crane.Row || crane.IsOffRail ? [] : Passage.Between(terminal, crane.Row, row);
        var quickest = passages.MinBy(
            passage => passage.TakesBetween(crane.Row, crane.Slot, row, row.SlotOf(job.Place)));
        return quickest is not null && crane.Row.SlotOf(quickest.Exit) is var exit && exit != crane.Slot
            ? new(InstructionKind.Move) { Slot = exit }
            : null;
    }

    private static Instruction Towards(Truck job, Row row, SimulatedCrane crane, bool mustWait) =>
        row != crane.Row && !crane.IsOffRail ? new(InstructionKind.Transfer) { ToRow = row.Id }
        : mustWait ? new(InstructionKind.Move) { Slot = row.SlotOf(job.Place) }
        : new(InstructionKind.Serve) { Slot = row.SlotOf(job.Place), JobId = job.JobId };
}
