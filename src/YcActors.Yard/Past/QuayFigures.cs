namespace YcActors.Yard.Past;

/// <summary>A terminal's own measure of vessel work: gross moves an hour.</summary>
/// <param name="Moves">The boxes that quay cranes handed over.</param>
/// <param name="CraneHours">A crane's hours on a vessel run from its first hand-over there to its last.</param>
/// <param name="MovesPerHour">Null while there are no hours to divide by.</param>
internal sealed record QuayFigures(int Moves, double CraneHours, double? MovesPerHour)
{
    /// <summary>Null if there are no hand-overs. They may come in any order.</summary>
    public static QuayFigures? Of(IEnumerable<(string QuayCrane, string? Vessel, DateTimeOffset Time)> handOvers)
    {
        var stints = handOvers.GroupBy(move => (move.QuayCrane, move.Vessel), move => move.Time).ToList();
        var moves = stints.Sum(times => times.Count());
        var hours = stints.Sum(times => (times.Max() - times.Min()).TotalHours);
        return moves == 0 ? null : new(moves, Math.Round(hours, 3), hours > 0 ? Math.Round(moves / hours, 3) : null);
    }
}
