using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>No instruction brings two cranes within the separation, or past each other. Uses none of the interlock's code or claims.</summary>
internal static class RailChecks
{
    public static void Check(History history, RowState before, RowState after)
    {
        if (after.Cranes.FirstOrDefault(crane => crane.BrokenRule is not null) is { } stopped)
            throw new Violation("invariants", $"{stopped.Id}: {stopped.BrokenRule}");
        AgainstReports(history.Terminal.SeparationSlots, before, after);
        AgainstWhatIsKnown(history, before, after);
        if (!history.Has(Faults.Whims))
            AgainstTheTruth(history, after.Id);
    }

    // Whichever of their instructions the drivers follow, from where they really are, and however far each has got.
    private static void AgainstTheTruth(History history, string row)
    {
        var spans = history.Drivers
            .Select(driver => (driver.Id, Slots: PlacesItMayReach(driver, history.Terminal.FindRow(row)!).ToList()))
            .Where(span => span.Slots.Count > 0)
            .Select(span => (span.Id, From: span.Slots.Min(), To: span.Slots.Max()))
            .OrderBy(span => span.From)
            .ToList();
        foreach (var (left, right) in spans.Zip(spans.Skip(1)))
        {
            if (right.From - left.To < history.Terminal.SeparationSlots)
                throw new Violation("separation", $"in row {row}, {left.Id} may be anywhere in {left.From}-{left.To} and {right.Id} in {right.From}-{right.To}");
        }
    }

    private static IEnumerable<int> PlacesItMayReach(Driver driver, Row row)
    {
        var here = driver.MayFollow.Where(told => told.Row == row.Id && told.Instruction.ToRow is null).ToList();
        var targets =
            here.SelectMany(told => new[] { told.Instruction.Slot, told.Instruction.FarSlot }).OfType<int>().ToList();
        var mayComeBack = here.Count > 0 && driver.MayComeBackTo(row);
        return driver.Row != row ? (mayComeBack ? targets.Append(driver.EntryTo(row)) : [])
            : driver.Slot > 0 ? targets.Append(driver.Slot).Append(driver.CarriesTo ?? driver.Slot)
            : targets.Count > 0 ? targets.Append(driver.EntryTo(row))
            : [];
    }

    // Whatever else was reported, a new instruction keeps clear of a crane that has truly said where it stands, and
    // sets no crane moving that has truly said that it is broken.
    private static void AgainstWhatIsKnown(History history, RowState before, RowState after)
    {
        foreach (var crane in after.Cranes)
        {
            var sent = history.Driver(crane.Id);
            if (crane.Instruction is not { Slot: { } target } told
                || told.Number <= before.LastKnownCrane(crane.Id)?.Grant.Last)
            {
                continue;
            }

            Violation.Unless(after.Stop is null, "stop kept", $"all cranes are stopped, and {crane.Id} is sent on");
            AgainstClosures(history, after, sent, told);
            Violation.Unless(!sent.StopIsKnown, "stop kept", $"{crane.Id} is broken, and is sent to {target}");
            var hit = Array.Find(history.Drivers, other => other != sent && other.PlaceIsKnown && sent.PlaceIsKnown
                && other.Row.Id == after.Id && sent.Row.Id == after.Id && target != sent.Slot
                && (other.Slot - sent.Slot) * Math.Sign(target - sent.Slot) > 0
                && (other.Slot - target) * Math.Sign(target - sent.Slot) < history.Terminal.SeparationSlots);
            Violation.Unless(
                hit is null, "separation", $"{crane.Id} is sent to {target}, with {hit?.Id} at {hit?.Slot}");
        }
    }

    // From wherever its earlier instructions may still take the crane.
    private static void AgainstClosures(History history, RowState row, Driver driver, Instruction told)
    {
        var (now, layout) = (history.Office.DecidedAt, history.Terminal.FindRow(row.Id)!);
        var isKnown = !history.Has(Faults.Whims) && history.Numbers == Numbers.All;
        List<int> way = [told.Slot!.Value, told.FarSlot ?? told.Slot.Value];
        foreach (var closure in row.Closures.Where(closure => !(closure.From > now) && !(closure.To <= now)))
        {
            var (from, to) = (closure.FromSlot!.Value, closure.ToSlot!.Value);
            var sides = way.Concat(isKnown ? PlacesItMayReach(driver, layout) : []).ToList();
            Violation.Unless(
                way.TrueForAll(slot => slot < from || slot > to) && !(sides.Min() < from && sides.Max() > to),
                "closure",
                $"{driver.Id} at {driver.Slot} is sent to {told.Slot}, and {from}-{to} is closed");
        }
    }

    // Even where drivers go their own way, a new instruction keeps clear of what has been reported and instructed.
    private static void AgainstReports(int separation, RowState before, RowState after)
    {
        foreach (var (index, crane) in after.Cranes.Index())
        {
            if (crane.Instruction?.Slot is not { } target || target == crane.Slot
                || crane.Instruction.Number <= before.LastKnownCrane(crane.Id)?.Grant.Last)
                continue;

            var way = Math.Sign(target - crane.Slot);
            foreach (var other in way > 0 ? after.Cranes.Skip(index + 1) : after.Cranes.Take(index))
            {
                if (Math.Min((other.Slot - target) * way, ((other.Instruction?.Slot ?? other.Slot) - target) * way) < separation)
                    throw new Violation("separation", $"{crane.Id} is sent from {crane.Slot} to {target}, with {other.Id} at {other.Slot} bound for {other.Instruction?.Slot}");
            }
        }
    }
}
