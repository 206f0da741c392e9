using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Studies;

/// <summary>The same study with more or fewer machines, to find how many a shift needs.</summary>
internal static class Fleets
{
    /// <summary>Null where the rows have no room for so many.</summary>
    public static Study? With(this Study study, int size)
    {
        var (terminal, cranes) = (study.Terminal, study.Terminal.Cranes.ToList());
        var jobs = study.Trucks(new Chance(study.Seed)).CountBy(truck => terminal.RowOfBlock(truck.Place.Block)!)
            .ToDictionary();
        List<int> Taken(Row row) => [.. cranes.Select(crane => crane.Place).Where(row.Contains).Select(row.SlotOf)];

        // Cranes are taken from the rows with the least work for each, and added to those with the most.
        while (cranes.Count > size)
        {
            var row = terminal.Rows.Where(row => Taken(row).Count > 0)
                .MinBy(row => jobs.GetValueOrDefault(row) / (Taken(row).Count - 0.5))!;
            cranes.Remove(cranes.Last(crane => row.Contains(crane.Place)));
        }

        var names = Enumerable.Range(1, int.MaxValue - 1).Select(number => $"extra{number}");
        while (cranes.Count < size)
        {
            var place = terminal.Rows.OrderByDescending(row => jobs.GetValueOrDefault(row) / (Taken(row).Count + 0.5))
                .Select(row => FreePlace(terminal, row, Taken(row))).FirstOrDefault(free => free is not null);
            if (place is null)
                return null;
            cranes.Add(new(names.First(name => !cranes.Exists(crane => crane.Id == name)), place.Value));
        }

        return study with { Terminal = terminal with { Cranes = [.. cranes] }, WithHindsight = false };
    }

    public static Study WithTractors(this Study study, int size) =>
        study with { Terminal = study.Terminal with { Quay = study.Terminal.Quay with { Tractors = size } } };

    // As far from the row's other cranes as can be.
    private static Place? FreePlace(Terminal terminal, Row row, List<int> taken)
    {
        int Gap(int slot) => taken.Select(other => Math.Abs(other - slot)).DefaultIfEmpty(int.MaxValue).Min();
        var slot = Enumerable.Range(1, row.Slots).MaxBy(Gap);
        return taken.Count < terminal.RoomIn(row) && Gap(slot) >= Math.Max(1, terminal.SeparationSlots)
            ? row.PlaceOf(slot)
            : null;
    }
}
