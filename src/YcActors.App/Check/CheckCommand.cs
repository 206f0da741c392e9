using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Yard.Roads;

namespace YcActors.App.Check;

internal static class CheckCommand
{
    public static Command Create()
    {
        var file = new Option<string>("--terminal")
        {
            Description = "The terminal file.",
            Required = true,
            HelpName = "file",
        };
        var svg = new Option<string>("--svg") { Description = "Also draw the map in this file.", HelpName = "file" };
        var format = Flags.Format();
        var command = new Command("check", "Shows how a terminal file and its roads were understood.")
        {
            file, svg, format,
        };
        command.SetAction(async (parse, stop) =>
        {
            // Reading a pipe or a keyboard may never end, and cannot be cancelled.
            var path = parse.GetRequiredValue(file);
            var terminal = await Task.Run(() => TerminalFile.Read(path), stop).WaitAsync(stop);
            var map = new RoadMap(terminal);
            var survey = new RoadSurvey(terminal, map);
            var warnings = survey.Warnings();
            if (parse.GetValue(svg) is { } picture)
            {
                var drawn = new MapPicture(terminal, map, survey.Lanes).Draw(warnings);
                OutputFile.Write(picture, writer => writer.Write(drawn));
            }

            new CheckPrinter(terminal, [.. survey.Drives()], warnings, parse.Output).Print(format.ValueIn(parse));
            foreach (var (number, warning) in warnings.Index())
                parse.Error.WriteLine(Printable.Of($"Warning {number + 1}: {warning.Message}"));
        });
        return command.WithExample("yc check --terminal terminal.json --svg map.svg");
    }
}
