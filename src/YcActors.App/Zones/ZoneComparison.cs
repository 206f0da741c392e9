using YcActors.Scheduling.Zones;

namespace YcActors.App.Zones;

/// <summary>The best zones beside two rules of thumb, which have no cost where a row has jobs and no crane.</summary>
internal sealed record ZoneComparison(Zoning Best, Zoning? EqualLengths, Zoning? EqualCounts, int Searches)
{
    public IReadOnlyList<CraneTransfer> Transfers { get; init; } = [];

    public static bool LacksACrane(RailPart row) => row is { Cranes.Count: 0, Jobs.Count: > 0 };

    public static ZoneComparison Of(RailPart[] rows, ZoneOptions options)
    {
        // The rules of thumb are priced first, so the best zones are no worse than they, however early the search ends.
        var search = ZoneSearch.Local(rows, options);
        var (lengths, counts) = (search.Price(Cuts.EqualLengths), search.Price(Cuts.EqualCounts));
        return new(search.Best(), lengths, counts, search.Searches);
    }
}
