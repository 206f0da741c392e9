using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.App.Cli;

/// <summary>The example files of config/, which the tool carries inside itself.</summary>
internal static class ExampleTerminal
{
    public static readonly IReadOnlyList<string> Files =
    [
        "terminal.json", "terminal.schema.json", "roads.geojson", "jobs.csv", "one-crane.csv", "moves.xlsx",
        .. typeof(ExampleTerminal).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
            .Where(name => name.StartsWith("config/recipes/", StringComparison.Ordinal))
            .Select(name => name["config/".Length..]),
    ];

    public static Terminal Load() => TerminalFile.Parse(TextOf("terminal.json"), "terminal.json", TextOf);

    public static Stream Open(string file) =>
        typeof(ExampleTerminal).Assembly.GetManifestResourceStream("config/" + file)!;

    public static string TextOf(string file)
    {
        using var reader = new StreamReader(Open(file));
        return reader.ReadToEnd();
    }
}
