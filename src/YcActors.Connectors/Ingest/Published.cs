using System.Text.Json.Serialization;
using YcActors.Actors.Boards;
using YcActors.Actors.Messages;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Connectors.Ingest;

/// <summary>Writes a crane's messages as the HTTP API shows them. Having no instruction is an empty message.</summary>
internal sealed record CranePayloads(Func<Terminal, YardCrane, byte[]> Instruction, Func<CraneNews, byte[]> Plan);

/// <summary>What a broker is told of an event that was refused.</summary>
internal sealed record RejectedView(string Topic, string? Source, string? Id, string Field, string Reason)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Partition { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Offset { get; init; }
}

/// <summary>Remembers what a broker has been told of each crane, so that it is told only what is newer.</summary>
/// <param name="instructed">The terminal whose cranes get instructions. Null in shadow mode.</param>
internal sealed class Published(Terminal? instructed)
{
    private readonly Dictionary<string, (long Version, string? Reason)> _instructions = [], _plans = [];

    // Having no instruction any more comes after the last one, and before the next.
    public IEnumerable<YardCrane> NewInstructions(YardPicture picture) =>
        from crane in picture.Rows.Values.SelectMany(row => row.Cranes)
        let version = (2 * crane.Grant.Last) + (crane.Instruction is null ? 1 : 0)
        where IsNew(_instructions, crane.Id, version, crane.Instruction?.Reason)
        select crane;

    public IEnumerable<CraneNews> NewPlans(YardPicture picture) =>
        picture.Cranes.Values.Where(news => IsNew(_plans, news.CraneId, news.Plan.Revision));

    private bool IsNew(
        Dictionary<string, (long Version, string? Reason)> told, string crane, long version, string? reason = null)
    {
        var isOld = told.TryGetValue(crane, out var last) && (version < last.Version || last == (version, reason));
        if (isOld || instructed?.FindCrane(crane) is null)
            return false;

        told[crane] = (version, reason);
        return true;
    }
}
