using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;

namespace YcActors.App.Init;

internal static class InitCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("folder") { Description = "Where to write them.", DefaultValueFactory = _ => "." };
        var force = new Option<bool>("--force") { Description = "Replace files that are there already." };
        var command = new Command("init", "Writes a starter terminal file, job lists, a move history and recipes.")
        {
            folder,
            force,
        };
        command.SetAction(parse => Run(parse.GetRequiredValue(folder), parse.GetValue(force), parse.Output));
        return command.WithExample("yc init my-terminal");
    }

    private static void Run(string folder, bool force, TextWriter output)
    {
        string PathOf(string file) => folder == "." ? file : Path.Combine(folder, file);

        if (!force && ExampleTerminal.Files.Select(PathOf).Where(Path.Exists).ToList() is [_, ..] taken)
            throw new BadInputException($"Nothing was written, because these exist: {string.Join(", ", taken)}. Name another folder, or add --force.");

        foreach (var file in ExampleTerminal.Files)
        {
            using var content = ExampleTerminal.Open(file);
            OutputFile.Copy(PathOf(file), content);
            output.WriteLine($"Wrote {PathOf(file)}");
        }

        output.WriteLine("""

            Try these in that folder:
              yc solve one-crane.csv
              yc zones jobs.csv --terminal terminal.json
              yc simulate jobs.csv --terminal terminal.json
              yc import moves.xlsx --out yard
              yc simulate yard/jobs.csv --terminal yard/terminal.json --report report.html
              yc serve --terminal terminal.json
            """);
    }
}
