using YcActors.Yard.Rows;

namespace YcActors.Yard.Tests.Histories;

/// <summary>No instruction brings two cranes within the separation, or past each other. Uses none of the interlock's code or claims.</summary>
internal static class RailChecks
{
    public static void Check(History history, RowState before, RowState after)
    {
        AgainstReports(history.Terminal.SeparationSlots, before, after);
        if (!history.Wilful)
            AgainstTheTruth(history, after.Id);
    }

    // Whichever of their instructions the drivers follow, from where they really are, and however far each has got.
    private static void AgainstTheTruth(History history, string row)
    {
        var spans = history.Drivers
            .Select(driver => (driver.Id, Slots: PlacesItMayReach(driver, row).ToList()))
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

    private static IEnumerable<int> PlacesItMayReach(Driver driver, string row)
    {
        var targets = driver.MayFollow.Where(told => told.Row == row).Select(told => told.Instruction.Slot).OfType<int>().ToList();
        return driver.Row.Id != row ? [] : driver.Slot > 0 ? targets.Append(driver.Slot) : targets.Count > 0 ? targets.Append(1) : [];
    }

    // Even where drivers go their own way, a new instruction keeps clear of what has been reported and instructed.
    private static void AgainstReports(int separation, RowState before, RowState after)
    {
        foreach (var (index, crane) in after.Cranes.Index())
        {
            if (crane.Instruction?.Slot is not { } target || crane.Instruction == before.FindCrane(crane.Id)?.Instruction || target == crane.Slot)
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
