using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats.Sources;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.App.Check;

internal static class CheckCommand
{
    public static Command Create()
    {
        var file = new Option<string>("--terminal") { Description = "The terminal file.", HelpName = "file" };
        var sources = new Option<string>("--sources") { Description = "A sources file.", HelpName = "file" };
        var samples = new Option<string[]>("--sample")
        {
            Description = "Print the events that a source makes of this file. Nothing is sent.",
            HelpName = "id=file",
        };
        var svg = new Option<string>("--svg") { Description = "Also draw the map in this file.", HelpName = "file" };
        var format = Flags.Format();
        var command = new Command("check", "Shows how a terminal file, its roads, or a sources file were understood.")
        {
            file, svg, sources, samples, format,
        };
        command.Validators.Add(result =>
        {
            bool Has(Option flag) => result.GetResult(flag) is not null;
            if (Has(sources) ? Has(svg) : Has(samples))
                result.AddError(Has(sources) ? "--svg does not go with --sources." : "--sample needs --sources.");
            else if (!Has(sources) && !Has(file))
                result.AddError("Give --terminal, --sources, or both.");
        });

        // Reading a pipe or a keyboard may never end, and cannot be cancelled.
        command.SetAction((parse, stop) => Task.Run(() => Run(parse), stop).WaitAsync(stop));
        return command.WithExample(
            "yc check --terminal terminal.json --svg map.svg",
            "yc check --sources sources.json --sample gate=message.json --terminal terminal.json");

        void Run(ParseResult parse)
        {
            var terminal = parse.GetValue(file) is { } path ? TerminalFile.Read(path) : null;
            if (parse.GetValue(sources) is not { } listed)
            {
                Survey(terminal!, parse.GetValue(svg), format.ValueIn(parse), parse);
                return;
            }

            var check = new SampleCheck(SourcesFile.Read(listed), terminal, parse.Error);
            var tried = parse.GetValue(samples) ?? [];
            Array.ForEach(tried, check.Try);
            check.Print(format.ValueIn(parse), parse.Output, hasSamples: tried is not []);
        }
    }

    private static void Survey(Terminal terminal, string? picture, OutputFormat format, ParseResult parse)
    {
        var map = new RoadMap(terminal);
        var survey = new RoadSurvey(terminal, map);
        var warnings = survey.Warnings();
        if (picture is not null)
        {
            var drawn = new MapPicture(terminal, map, survey.Lanes).Draw(warnings);
            OutputFile.Write(picture, writer => writer.Write(drawn));
        }

        new CheckPrinter(terminal, [.. survey.Drives()], warnings, parse.Output).Print(format);
        foreach (var (number, warning) in warnings.Index())
            parse.Error.WriteLine(Printable.Of($"Warning {number + 1}: {warning.Message}"));
    }
}
