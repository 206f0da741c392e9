using System.Collections.Immutable;
using System.Text;
using YcActors.Formats.Sources;
using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Sources;

/// <summary>Mappings tried at 09:00 UTC on 2 March 2026, which is 17:00 at their terminal.</summary>
internal static class Mapped
{
    public static readonly Terminal Yard = TerminalFile.Parse(
        """
        {"timeZone": "Asia/Singapore", "positions": {"pattern": "{block}-{bay:2}{stack}.{tier}", "bays": "odd-even"},
         "rows": [{"blocks": [{"id": "A1", "slots": 40}]}], "cranes": [{"id": "YC1", "block": "A1"}]}
        """,
        "terminal.json");

    public static ImmutableArray<Source> Read(string json)
    {
        using var folder = new TempFolder();
        return SourcesFile.Read(folder.Write("sources.json", json));
    }

    public static Source SourceOf(string mappings, string more = "") =>
        Read($$"""{"sources": [{"id": "s", "folder": {"path": "in"}, {{more}} "events": [{{mappings}}]}]}""")[0];

    public static List<MappedEvent> Of(string mappings, string body, string more = "") =>
        new Mapper(SourceOf(mappings, more), Yard, SetClock.Start, SetClock.Start)
            .OfBody(Encoding.UTF8.GetBytes(body), "key");

    public static MappedFile File(string mappings, byte[] bytes, string name = "list.csv") =>
        MappedFile.Of(SourceOf(mappings), bytes, name, Yard, SetClock.Start, SetClock.Start);

    public static MappedFile File(string mappings, string text) => File(mappings, Encoding.UTF8.GetBytes(text));
}
