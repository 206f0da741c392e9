using System.Text.Json;
using YcActors.App.Cli;
using YcActors.Formats.MoveLogs;
using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.Text;
using YcActors.Yard.Past;

namespace YcActors.App.Import;

/// <summary>Prints what an import found, assumed and left out.</summary>
internal static class ImportPrinter
{
    private const int Width = 116, MostLines = 60;

    public static void Print(
        ImportedYard yard, (string Terminal, string Jobs) paths, OutputFormat format, TextWriter output)
    {
        (string Name, int Count)[] counts =
        [
            ("move", yard.Moves), ("lift", yard.Lifts.Count), ("crane", yard.Cranes.Count), ("block", yard.Blocks),
            ("row", yard.Survey.Rows.Count),
        ];
        if (format == OutputFormat.Json)
        {
            JsonLine.Write(output, json => WriteJson(yard, counts, json));
        }
        else if (format == OutputFormat.Csv)
        {
            var table = new ResultTable("what", "count", "text");
            Array.ForEach(counts, each => table.Add(each.Name + "s", each.Count, ""));
            if (yard.Quay.Figures is { } quay)
                table.Add("quayMoves", quay.Moves, QuayOutput.Sentence(quay));
            yard.Findings.LeftOut.ForEach(each => table.Add("leftOut", each.Moves, each.Reason));
            yard.Findings.Found.ForEach(sentence => table.Add("found", null, sentence));
            yard.Findings.Assumed.ForEach(sentence => table.Add("assumed", null, sentence));
            table.WriteCsv(output);
        }
        else
        {
            WriteText(yard, Array.ConvertAll(counts, each => ImportAccount.Count(each.Count, each.Name)), output);
            output.WriteLine();
            output.WriteLine(Printable.Of(
                $"Wrote {paths.Terminal} and {paths.Jobs}. To compare with the real cranes:"));
            output.WriteLine(Printable.Of(
                $"  yc simulate {Quoted(paths.Jobs)} --terminal {Quoted(paths.Terminal)} --report report.html"));
        }

        static string Quoted(string path) => path.Contains(' ') ? $"\"{path}\"" : path;
    }

    // Quay cranes by name, and vessels as work on them began.
    private static IEnumerable<(string Name, string Key, List<(string Name, QuayFigures Figures)> Parts)> QuayParts(
        ImportedYard yard)
    {
        var boxes = yard.Quay.Boxes.FindAll(box => box.QuayCrane != "");
        yield return ("quayCranes", "quayCrane", Of(boxes.GroupBy(box => box.QuayCrane)));
        yield return ("vessels", "vessel", Of(boxes.OrderBy(box => box.HandedOver).GroupBy(box => box.Vessel)));

        static List<(string, QuayFigures)> Of(IEnumerable<IGrouping<string, QuayBox>> parts) =>
            [.. parts.Select(part => (part.Key, QuayMoves.FiguresOf(part)!))];
    }

    private static void WriteJson(ImportedYard yard, (string Name, int Count)[] counts, Utf8JsonWriter json)
    {
        Array.ForEach(counts, each => json.WriteNumber(each.Name + "s", each.Count));
        QuayOutput.Write(json, "quay", yard.Quay.Figures);
        foreach (var (name, key, parts) in QuayParts(yard))
        {
            json.WriteObjects(name, parts, part =>
            {
                json.WriteString(key, part.Name);
                QuayOutput.WriteMembers(json, part.Figures);
            });
        }

        json.WriteObjects("leftOut", yard.Findings.LeftOut, each =>
        {
            json.WriteString("reason", each.Reason);
            json.WriteNumber("moves", each.Moves);
        });
        foreach (var (name, sentences) in new[] { ("found", yard.Findings.Found), ("assumed", yard.Findings.Assumed) })
        {
            json.WriteStartArray(name);
            sentences.ForEach(json.WriteStringValue);
            json.WriteEndArray();
        }
    }

    private static void WriteText(ImportedYard yard, string[] counts, TextWriter output)
    {
        var leftOut = yard.Findings.LeftOut;
        output.WriteLine($"{counts[0]} gave {counts[1]} by {counts[2]}, in {counts[3]} and {counts[4]}.");
        if (yard.Quay.Figures is { } all)
        {
            output.WriteLine(QuayOutput.Sentence(all));
            foreach (var (_, key, parts) in QuayParts(yard))
            {
                var table = new ResultTable(key == "vessel" ? key : "quay crane", "moves", "hours", "moves an hour");
                foreach (var (name, (moves, hours, rate)) in parts.Take(MostLines))
                    table.Add(name, moves, new Shown(hours, 1), rate is null ? null : new Shown(rate.Value, 1));
                output.WriteLine();
                table.WriteText(output);
                if (parts.Count > MostLines)
                    output.WriteLine($"And {parts.Count - MostLines:N0} more, which --format json lists.");
            }
        }

        Section("Found", yard.Findings.Found);
        Section("Assumed", yard.Findings.Assumed);
        Section(
            $"Left out: {ImportAccount.Count(leftOut.Sum(each => each.Moves), "move")}",
            leftOut.Select(each => $"{each.Moves:N0}: {each.Reason}. First in {each.First}."));

        void Section(string title, IEnumerable<string> sentences)
        {
            output.WriteLine();
            output.WriteLine(title);
            foreach (var (index, line) in sentences.SelectMany(sentence => Wrapped(sentence).Index()))
                output.WriteLine((index == 0 ? "  " : "    ") + line);
        }
    }

    private static IEnumerable<string> Wrapped(string text)
    {
        for (int cut; text.Length > Width && (cut = text.LastIndexOf(' ', Width)) > 0; text = text[(cut + 1)..])
            yield return text[..cut];
        yield return text;
    }
}
