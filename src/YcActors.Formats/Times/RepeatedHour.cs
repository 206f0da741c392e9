using YcActors.Yard;

namespace YcActors.Formats.Times;

/// <summary>When clocks go back, they show one hour twice. Only the order of a file's rows tells which.</summary>
internal static class RepeatedHour
{
    // A file that is sorted by another of its times steps back by this much now and then.
    private static readonly TimeSpan Jitter = TimeSpan.FromMinutes(20);

    /// <summary>Each row's moment, or null if their order does not tell. The newest may come first or last.</summary>
    public static List<DateTimeOffset>? Unfold(List<Showings> rows)
    {
        if (!rows.Exists(row => row.IsRepeated))
            return rows.ConvertAll(row => row.First);

        var steps = rows.Zip(rows.Skip(1), (row, next) => next.First - row.First).ToList();
        if (steps.Sum(step => Math.Sign(step.Ticks)) >= 0)
            return OldestFirst(rows);
        var moments = OldestFirst([.. Enumerable.Reverse(rows)]);
        moments?.Reverse();
        return moments;
    }

    private static List<DateTimeOffset>? OldestFirst(List<Showings> rows)
    {
        var backSteps = rows.Zip(rows.Skip(1)).Where(pair => !pair.First.IsRepeated || !pair.Second.IsRepeated)
            .Select(pair => pair.First.First - pair.Second.Second).Where(step => step > TimeSpan.Zero).ToList();
        var tolerance = backSteps is [] ? TimeSpan.Zero : Jitter;
        var moments = new List<DateTimeOffset>();
        foreach (var row in rows)
            moments.Add(moments is [.., var last] && last - row.First > tolerance ? row.Second : row.First);

        // Sorted by the clock's reading, the two hours are shuffled into one, and the clock never seems to go back.
        var (clocks, repeated) = (rows.ConvertAll(row => row.First), rows.Last(row => row.IsRepeated));
        var isShuffled = moments.SequenceEqual(clocks) && clocks.Max() > repeated.Second;
        var disorder = moments.Zip(moments.Skip(1)).Count(pair => pair.First - pair.Second > Jitter);
        return isShuffled || disorder > rows.Count / 20 ? null : moments;
    }
}
