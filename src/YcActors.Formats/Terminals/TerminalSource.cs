using YcActors.Yard.Layout;

namespace YcActors.Formats.Terminals;

/// <summary>A terminal with the text that it was read from, so that it can be read again and compared.</summary>
internal sealed record TerminalSource(string Path, string Text, string? Roads, Terminal Terminal)
{
    public static TerminalSource Read(string path)
    {
        var (text, roads) = (InputFile.ReadText(path), (string?)null);
        var folder = System.IO.Path.GetDirectoryName(path) ?? "";
        var terminal = TerminalFile.Parse(
            text,
            InputFile.NameOf(path),
            name => roads = InputFile.ReadText(System.IO.Path.Combine(folder, name.Replace('\\', '/'))));
        return new(path, text, roads, terminal);
    }
}
