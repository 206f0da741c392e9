using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>
/// Two lifts that one crane made in turn. The time between their ends holds the way from one to the other, the second
/// lift, and however long the crane stood idle. All that a log tells of rows and speeds is in these.
/// </summary>
internal readonly record struct LiftStep(PastLift Before, PastLift After)
{
    public double Seconds => (After.Finish - Before.Finish).TotalSeconds;

    public YardPosition From => Before.At;

    public YardPosition To => After.At;

    public bool ChangesBlock => From.Block != To.Block;

    /// <param name="lifts">In the order in which they were made.</param>
    public static List<LiftStep> Between(List<PastLift> lifts)
    {
        var (steps, last) = (new List<LiftStep>(lifts.Count), new Dictionary<string, PastLift>());
        foreach (var lift in lifts)
        {
            if (last.TryGetValue(lift.Crane, out var before) && !before.IsFinishAssumed && !lift.IsFinishAssumed)
                steps.Add(new(before, lift));
            last[lift.Crane] = lift;
        }

        return steps;
    }
}
