using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.App.Cli;

/// <summary>The example files of config/, which the tool carries inside itself.</summary>
internal static class ExampleTerminal
{
    public static readonly IReadOnlyList<string> Files = ["terminal.json", "terminal.schema.json", "roads.geojson", "jobs.csv", "one-crane.csv"];

    public static Terminal Load() => TerminalFile.Parse(TextOf("terminal.json"), "terminal.json", TextOf);

    public static string TextOf(string file)
    {
        using var reader = new StreamReader(typeof(ExampleTerminal).Assembly.GetManifestResourceStream("config/" + file)!);
        return reader.ReadToEnd();
    }
}
