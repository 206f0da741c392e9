using YcActors.App.Cli;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.App.Check;

internal sealed class CheckPrinter(
    Terminal terminal, IReadOnlyList<BlockDrive> drives, IReadOnlyList<MapWarning> warnings, TextWriter output)
{
    private double RoadMetres => Math.Round(
        terminal.Roads.Sum(road => road.Points.Zip(road.Points.Skip(1), Projection.MetresBetween).Sum()));

    public void Print(OutputFormat format)
    {
        if (format == OutputFormat.Json)
            PrintJson();
        else if (format == OutputFormat.Csv)
            Drives("gate", "block", "firstSlotSeconds", "lastSlotSeconds", "metres", "way").WriteCsv(output);
        else
            PrintText();
    }

    private static string Count(int count, string thing) => $"{count} {thing}{(count == 1 ? "" : "s")}";

    private static string WayOf(BlockDrive drive) => drive.ByRoad ? "road" : "across";

    private void PrintText()
    {
        var (rows, cranes) = (Count(terminal.Rows.Length, "row"), Count(terminal.Cranes.Length, "crane"));
        output.WriteLine(Printable.Of($"{terminal.Name}: {rows}, {cranes}, {Count(terminal.Gates.Length, "gate")}"));
        if (terminal.TimeZone is { } zone)
            output.WriteLine($"Times are those of {zone.Id}.");
        var unit = terminal.Positions is null ? "slot" : "bay";
        var layout = new ResultTable("Row", "Blocks", unit == "bay" ? "Bays" : "Slots", "Metres", "Gantry s", "Cranes");
        foreach (var row in terminal.Rows)
        {
            layout.Add(
                row.Id,
                string.Join(' ', row.Blocks.Select(block => block.Id)),
                terminal.Positions is { } pattern
                    ? string.Join(' ', row.Blocks.Select(block => $"1-{pattern.BayOf(block.Slots)}"))
                    : row.Slots,
                Math.Round(row.MetresAt(row.Slots)),
                Math.Round(row.Gantry.Between(1, row.Slots).TotalSeconds),
                string.Join(' ', CranesIn(row)));
        }

        PrintTable("", layout);
        output.WriteLine();
        output.WriteLine(terminal.Roads.IsEmpty
            ? "No roads: vehicles are taken to drive across the rows and then along the lane."
            : $"{Count(terminal.Roads.Length, "road")}, {Numbers.Format(RoadMetres)} m in all. "
                + $"One-way: {terminal.Roads.Count(road => road.OneWay)}. "
                + $"Bridges and tunnels: {terminal.Roads.Count(road => road.Level != 0)}. "
                + $"Barriers: {terminal.Barriers.Length}.");

        if (!terminal.LeftOutOfRoads.IsEmpty)
        {
            var leftOut = new ResultTable("Shapes", "Why");
            foreach (var shapes in terminal.LeftOutOfRoads)
                leftOut.Add(shapes.Count, shapes.Reason);
            PrintTable($"Left out of the roads file: {terminal.LeftOutOfRoads.Sum(shapes => shapes.Count)}", leftOut);
        }

        if (drives.Count > 0)
        {
            PrintTable(
                $"Drives at {Numbers.Format(terminal.VehicleSpeedKmh)} km/h",
                Drives("Gate", "Block", $"First {unit} s", $"Last {unit} s", "Metres to first", "Way"));
        }

        output.WriteLine();
        output.WriteLine(warnings.Count == 0 ? "No warnings." : $"{Count(warnings.Count, "warning")}.");
    }

    private void PrintTable(string title, ResultTable table)
    {
        output.WriteLine(title == "" ? "" : output.NewLine + title);
        table.WriteText(output);
    }

    private ResultTable Drives(params string[] headers)
    {
        var table = new ResultTable(headers);
        foreach (var drive in drives)
        {
            var (first, last) = (drive.ToFirstSlot, drive.ToLastSlot);
            table.Add(drive.Gate, drive.Block, Seconds(first), Seconds(last), Math.Round(first.Metres), WayOf(drive));
        }

        return table;
    }

    private void PrintJson() => JsonLine.Write(output, json =>
    {
        json.WriteString("name", terminal.Name);
        json.WriteString("timeZone", terminal.TimeZone?.Id);
        json.WriteObjects("rows", terminal.Rows, row =>
        {
            json.WriteString("id", row.Id);
            json.WriteNumber("blocks", row.Blocks.Length);
            json.WriteNumber("slots", row.Slots);
            json.WriteNumber("cranes", CranesIn(row).Count());
        });
        json.WriteNumber("roads", terminal.Roads.Length);
        json.WriteNumber("roadMetres", RoadMetres);
        json.WriteNumber("barriers", terminal.Barriers.Length);
        json.WriteObjects("leftOut", terminal.LeftOutOfRoads, shapes =>
        {
            json.WriteString("reason", shapes.Reason);
            json.WriteNumber("shapes", shapes.Count);
        });
        json.WriteObjects("drives", drives, drive =>
        {
            json.WriteString("gate", drive.Gate);
            json.WriteString("block", drive.Block);
            json.WriteNumber("firstSlotSeconds", Seconds(drive.ToFirstSlot));
            json.WriteNumber("lastSlotSeconds", Seconds(drive.ToLastSlot));
            json.WriteNumber("metres", Math.Round(drive.ToFirstSlot.Metres));
            json.WriteString("way", WayOf(drive));
        });
        json.WriteObjects("warnings", warnings, warning => json.WriteString("message", warning.Message));
    });

    private IEnumerable<string> CranesIn(Row row) =>
        terminal.Cranes.Where(crane => row.Contains(crane.Place)).Select(crane => crane.Id);

    private double Seconds(Drive drive) => Math.Round(drive.Metres * 3.6 / terminal.VehicleSpeedKmh);
}
