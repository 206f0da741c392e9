using System.Text.Json;
using YcActors.App.Cli;
using YcActors.Formats.Text;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Layout;

namespace YcActors.App.Zones;

internal sealed class ZonesPrinter(Terminal terminal, ZoneComparison result, TextWriter output)
{
    private IEnumerable<(string Row, Place From, Place To, ZonePlan Zone)> Zones =>
        from rail in result.Best.Rails
        let row = terminal.FindRow(rail.Rail.Row)!
        from zone in rail.Zones
        select (row.Id, row.PlaceOf(zone.From), row.PlaceOf(zone.To), zone);

    public void Print(OutputFormat format)
    {
        if (format == OutputFormat.Json)
            JsonLine.Write(output, WriteJson);
        else if (format == OutputFormat.Csv)
            WriteCsv();
        else
            WriteTable();
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        WriteTotals(json, result.Best);
        json.WriteNumber("searches", result.Searches);
        json.WriteObjects("zones", Zones, each =>
        {
            json.WriteString("crane", each.Zone.Crane);
            json.WriteString("row", each.Row);
            WritePlace(json, "from", each.From);
            WritePlace(json, "to", each.To);
            json.WriteStartArray("jobs");
            foreach (var job in each.Zone.Plan.Order)
                json.WriteStringValue(job);
            json.WriteEndArray();
            json.WriteSeconds("totalWaitSeconds", each.Zone.Plan.TotalWait);
        });
        json.WriteObjects("transfers", result.Transfers, transfer =>
        {
            json.WriteString("crane", transfer.Crane);
            json.WriteString("fromRow", transfer.FromRow);
            json.WriteString("toRow", transfer.ToRow);
            if (transfer.After is { } job)
                json.WriteString("afterJob", job);
        });
        WriteRival(json, "equalLengths", result.EqualLengths);
        WriteRival(json, "equalCounts", result.EqualCounts);
    }

    private static void WriteTotals(Utf8JsonWriter json, Zoning zoning)
    {
        json.WriteSeconds("totalWaitSeconds", zoning.TotalWait);
        json.WriteNumber("cost", Math.Round(zoning.Cost, 6));
        json.WriteBoolean("optimal", zoning.Proven);
    }

    private static void WriteRival(Utf8JsonWriter json, string name, Zoning? zoning)
    {
        if (zoning is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        WriteTotals(json, zoning);
        json.WriteEndObject();
    }

    private void WritePlace(Utf8JsonWriter json, string name, Place place)
    {
        json.WriteStartObject(name);
        json.WriteString("block", place.Block);
        json.WriteNumber("slot", place.Slot);
        if (terminal.Positions is not null)
            json.WriteString("position", terminal.NameOf(place));
        json.WriteEndObject();
    }

    private void WriteCsv()
    {
        string[] positions = terminal.Positions is null ? [] : ["fromPosition", "toPosition"];
        var table = new ResultTable(
            ["crane", "row", "fromBlock", "fromSlot", "toBlock", "toSlot", "jobs", "totalWaitSeconds", .. positions]);
        foreach (var (row, from, to, zone) in Zones)
        {
            table.Add(
            [
                zone.Crane, row, from.Block, from.Slot, to.Block, to.Slot, string.Join(' ', zone.Plan.Order),
                zone.Plan.TotalWait, .. new[] { from, to }.Take(positions.Length).Select(terminal.NameOf),
            ]);
        }

        table.WriteCsv(output);
    }

    private void WriteTable()
    {
        var zones = new ResultTable("Row", "Crane", "From", "To", "Jobs", "Wait (s)");
        foreach (var (row, from, to, zone) in Zones)
        {
            var (count, wait) = (zone.Plan.Sequence.Count, zone.Plan.TotalWait);
            zones.Add(row, zone.Crane, terminal.NameOf(from), terminal.NameOf(to), count, wait);
        }

        zones.WriteText(output);
        foreach (var (crane, fromRow, toRow, after) in result.Transfers)
        {
            var when = after is null ? "" : $" after job {after}";
            output.WriteLine(Printable.Of($"Crane {crane} moves from row {fromRow} to row {toRow}{when}."));
        }

        var jobs = Math.Max(1, Zones.Sum(each => each.Zone.Plan.Sequence.Count));
        var splits = new ResultTable("Zones", "Total wait (s)", "Mean wait (s)", "Cost", "Proven");
        foreach (var (name, zoning) in new[] { ("Best", result.Best), ("Equal lengths", result.EqualLengths), ("Equal job counts", result.EqualCounts) })
        {
            if (zoning is not null)
                splits.Add(name, zoning.TotalWait, Math.Round(zoning.TotalWait.TotalSeconds / jobs, 1), zoning.Cost, zoning.Proven ? "yes" : "no");
        }

        output.WriteLine();
        splits.WriteText(output);
        output.WriteLine($"{result.Searches:N0} single-crane searches.{(result.Best.Proven ? "" : " A longer --time-limit may find better zones.")}");
    }
}
