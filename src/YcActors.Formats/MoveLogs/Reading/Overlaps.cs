namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>Exports of neighbouring periods overlap, and a move that stands in both happened once.</summary>
internal static class Overlaps
{
    public const string NoTime = "No completion time that can be read";

    /// <summary>Each move that has a time, once.</summary>
    public static List<Move> Drop(List<Move> moves, Findings findings)
    {
        // One export may give seconds or container numbers, and another not.
        var named = moves.Where(move => move.Container != "").Select(move => move.Source).ToHashSet();
        var allNamed = moves.TrueForAll(move => named.Contains(move.Source));
        var seen = new HashSet<(Trip, int Occurrence)>(moves.Count);
        var occurrences = new Dictionary<(Trip, MoveSource), int>();
        return moves.FindAll(move =>
        {
            if (move.Completed is not { } time)
                return findings.LeaveOut(move, NoTime);

            // Where no container tells them apart, two alike in one file are two boxes.
            var container = allNamed ? move.Container : "";
            var trip = new Trip(time.Ticks / TimeSpan.TicksPerMinute, move.From, move.To, container);
            var occurrence = container != ""
                ? 0
                : occurrences[(trip, move.Source)] = occurrences.GetValueOrDefault((trip, move.Source)) + 1;
            return seen.Add((trip, occurrence)) || findings.LeaveOut(move, "A duplicate of a move already read");
        });
    }

    private readonly record struct Trip(long Minute, string From, string To, string Container);
}
