using System.Collections.Immutable;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Sources;
using YcActors.Formats.Text;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;

namespace YcActors.App.Check;

/// <summary>Tries the sources' mappings on samples, and prints the events. It sends nothing.</summary>
/// <param name="terminal">With one, the events' places, cranes and gates are checked too.</param>
internal sealed class SampleCheck(ImmutableArray<Source> sources, Terminal? terminal, TextWriter error)
{
    private readonly List<MappedEvent> _events = [];
    private readonly List<string> _faults = [];

    /// <param name="sample">A source's id, an equals sign, and a file.</param>
    public void Try(string sample)
    {
        if (sample.Split('=', 2) is not [var id, [_, ..] path])
            throw new BadInputException($"--sample: {Printable.Quoted(sample)} is not allowed. Write ID=FILE.");
        var source = sources.FirstOrDefault(source => source.Id == id) ?? throw new BadInputException(
            $"--sample: There is no source {Printable.Quoted(id)}. "
            + Spelling.Advice(id, [.. sources.Select(known => known.Id)]));

        var (name, now) = (InputFile.NameOf(path), DateTimeOffset.UtcNow);
        var mapped = MappedFile.Of(source, InputFile.ReadBytes(path, Messages.MostFileBytes), name, terminal, now, now);
        var warnings = mapped.Warnings;
        foreach (var made in mapped.Events())
        {
            var refusal = made.Event.Refusal ?? (terminal is null ? null : Objection(terminal, made.Event.Command!));
            var isUnchecked = terminal is null && refusal?.Field == "position";
            if (refusal is null || isUnchecked)
                _events.Add(made);
            else
                _faults.Add(Printable.Of($"{name}, line {made.Line}, {made.Type}: {refusal}"));
            if ((isUnchecked ? "Positions are checked only with --terminal." : made.Event.Warning) is { } warning)
                warnings.Add($"{name}, {made.Type}: {warning}");
        }

        if (mapped.Lines.Count(line => line is []) is > 0 and var unmatched)
            warnings.Add($"{name}: No mapping is for {unmatched} of its {mapped.Lines.Count} messages.");
        else if (mapped.Lines is [])
            warnings.Add($"{name}: It holds no message.");
        foreach (var warning in warnings.Distinct())
            error.WriteLine(Printable.Of($"Warning: {warning}"));
    }

    /// <exception cref="BadInputException">After the good events, for those that would be refused.</exception>
    public void Print(OutputFormat format, TextWriter output, bool hasSamples)
    {
        var table = hasSamples ? Events() : Sources();
        if (format == OutputFormat.Json)
            PrintJson(output);
        else if (format == OutputFormat.Csv)
            table.WriteCsv(output);
        else
            table.WriteText(output);
        if (_faults is not [])
            throw new BadInputException(string.Join('\n', _faults));
    }

    private static Refusal? Objection(Terminal terminal, Command command) => command switch
    {
        AnnounceJob { LacksPlace: false } job => terminal.Locate(job.Place).Refusal,
        LiftCommand lift when !terminal.HasMachine(lift.CraneId) => Refusal.UnknownMachine(lift.CraneId),
        CraneCommand crane when !terminal.HasMachine(crane.CraneId) => Refusal.UnknownMachine(crane.CraneId),
        ReportPosition report when terminal.FindCrane(report.CraneId) is not null =>
            terminal.Locate(report.Place).Refusal,
        PassGate pass => Itinerary.Empty.Passing(pass, terminal, pass.At).Refusal,
        _ => null,
    };

    private ResultTable Sources()
    {
        var table = new ResultTable("Source", "Transport", "Events");
        foreach (var source in sources)
            table.Add(source.Id, source.Inlet.Name, string.Join(' ', source.Mappings.Select(each => each.Type.Name)));
        return table;
    }

    private ResultTable Events()
    {
        var table = new ResultTable("Line", "Type", "Id", "Time", "Data");
        foreach (var made in _events)
        {
            table.Add(
                made.Line, made.Type, made.IsNamed ? made.Event.Id : "",
                made.IsDated ? $"{made.Time.UtcDateTime:s}Z" : "", made.DataText);
        }

        return table;
    }

    private void PrintJson(TextWriter output) => JsonLine.Write(output, json =>
    {
        json.WriteObjects("sources", sources, source =>
        {
            json.WriteString("id", source.Id);
            json.WriteString("transport", source.Inlet.Name);
        });
        json.WriteObjects("events", _events, made =>
        {
            json.WriteString("specversion", "1.0");
            json.WriteString("source", made.Event.Source);
            json.WriteString("id", made.Event.Id);
            json.WriteString("type", made.Type);
            json.WriteString("time", made.Time.UtcDateTime);
            json.WritePropertyName("data");
            made.Data.WriteTo(json);
        });
    });
}
