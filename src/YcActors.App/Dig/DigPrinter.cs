using System.Text.Json;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Scheduling.Digging;
using YcActors.Simulation.Reports;
using YcActors.Yard.Layout;

namespace YcActors.App.Dig;

internal sealed record DugBay(Place Place, DigPlan Plan)
{
    /// <summary>Whether some boxes leave in an unknown order.</summary>
    public bool IsGuess =>
        Plan.Moves.Where(move => move.To is null).CountBy(move => move.Box.Leaves).Any(rank => rank.Value > 1);
}

internal sealed record DugFile(string File, List<DugBay> Bays, TimeSpan Elapsed)
{
    public int Rehandles => Bays.Sum(bay => bay.Plan.Rehandles);

    public int LowerBound => Bays.Sum(bay => bay.Plan.LowerBound);

    public IEnumerable<(Place Place, DigMove Move)> Moves =>
        Bays.SelectMany(bay => bay.Plan.Moves.Select(move => (bay.Place, move)));

    /// <summary>A list of one bay need not say where that is.</summary>
    public bool NamesBays => Bays.Exists(bay => bay.Place != new Place("", 1));
}

/// <summary>Prints each file's plan as soon as it is found.</summary>
internal sealed class DigPrinter(OutputFormat format, TextWriter output)
{
    private bool _first = true;

    public void Print(DugFile dug)
    {
        if (format == OutputFormat.Json)
            JsonLine.Write(output, json => WriteJson(json, dug));
        else if (format == OutputFormat.Csv)
            WriteCsv(dug);
        else
            WriteTable(dug);
        _first = false;
    }

    private static void WriteJson(Utf8JsonWriter json, DugFile dug)
    {
        json.WriteString("file", dug.File);
        json.WriteNumber("rehandles", dug.Rehandles);
        json.WriteNumber("lowerBound", dug.LowerBound);
        json.WriteBoolean("optimal", dug.Rehandles == dug.LowerBound);
        json.WriteNumber("elapsedMs", Math.Round(dug.Elapsed.TotalMilliseconds, 4));
        var namesBays = dug.NamesBays;
        json.WriteObjects("moves", dug.Moves, lift =>
        {
            json.WriteString("container", lift.Move.Box.Id);
            if (namesBays)
            {
                json.WriteString("block", lift.Place.Block);
                json.WriteNumber("slot", lift.Place.Slot);
            }

            WriteCell(json, "from", lift.Move.From);
            WriteCell(json, "to", lift.Move.To);
        });
    }

    private static void WriteCell(Utf8JsonWriter json, string name, (int Stack, int Tier)? cell)
    {
        if (cell is not var (stack, tier))
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        json.WriteNumber("stack", stack);
        json.WriteNumber("tier", tier);
        json.WriteEndObject();
    }

    private void WriteCsv(DugFile dug)
    {
        var table = new ResultTable("file", "container", "block", "slot", "stack", "tier", "toStack", "toTier");
        foreach (var ((block, slot), move) in dug.Moves)
        {
            var (from, to) = (move.From, move.To);
            table.Add(InputFile.NameOf(dug.File), move.Box.Id, block, slot, from.Stack, from.Tier, to?.Stack, to?.Tier);
        }

        table.WriteCsv(output, withHeader: _first);
    }

    private void WriteTable(DugFile dug)
    {
        string[] bay = dug.NamesBays ? ["Bay"] : [];
        var table = new ResultTable(["#", .. bay, "Container", "Stack", "Tier", "Goes to"]);
        foreach (var (index, (place, move)) in dug.Moves.Index())
        {
            var to = move.To is var (stack, tier) ? $"stack {stack}, tier {tier}" : "its truck";
            var name = bay.Select(_ => place.ToString().TrimStart('/'));
            table.Add([index + 1, .. name, move.Box.Id, move.From.Stack, move.From.Tier, to]);
        }

        output.WriteLine($"{(_first ? "" : "\n")}{Printable.Of(InputFile.NameOf(dug.File))}");
        table.WriteText(output);
        var isGuess = dug.Bays.Exists(one => one.IsGuess);
        var proof = dug.Rehandles == dug.LowerBound ? "proven optimal"
            : isGuess ? $"for one typical order of the trucks; no order needs fewer than {dug.LowerBound}"
            : $"not proven: no plan has fewer than {dug.LowerBound}";
        output.WriteLine(
            $"{Words.Count(dug.Rehandles, "rehandle")}, {proof} ({dug.Elapsed.TotalMilliseconds:0.#} ms).");
    }
}
