using YcActors.App.Cli;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Benchmarks.Planner;

/// <summary>What keeps the vehicles that are waiting, at each of the planner's looks.</summary>
internal static class WaitCauses
{
    public static void Show(Shift shift)
    {
        var samples = shift.Each(scenario =>
        {
            var (seen, last) = (new List<(string Cause, bool IsTractor, double Seconds)>(), (DateTimeOffset?)null);
            (shift.Loop with
            {
                OnLook = (rows, _, now) =>
                {
                    seen.AddRange(
                        from row in rows
                        from job in row.Jobs
                        where job is { State: JobState.Waiting, HasTruck: true }
                        let cause = CauseOf(shift.Loop.Terminal, row, job)
                        select (cause, job.IsForVessel, (now - last)?.TotalSeconds ?? 0));
                    last = now;
                },
            }).Run(scenario);
            return seen;
        }).SelectMany(run => run).ToList();

        var table = new ResultTable("Cause", "% of tractors' waits", "% of other waits");
        foreach (var cause in samples.GroupBy(sample => sample.Cause).OrderByDescending(cause => cause.Count()))
        {
            double Share(bool ofTractors) => Math.Round(
                100 * cause.Where(each => each.IsTractor == ofTractors).Sum(each => each.Seconds)
                / samples.Where(each => each.IsTractor == ofTractors).Sum(each => each.Seconds));
            table.Add(cause.Key, Share(true), Share(false));
        }

        table.WriteText(Console.Out);
    }

    private static string CauseOf(Terminal terminal, RowState row, YardJob job)
    {
        var slot = terminal.FindRow(row.Id)!.SlotOf(job.Place);
        bool IsNear(int? other) => other is { } near && Math.Abs(near - slot) < terminal.SeparationSlots;
        return (job.Deferral?.Kind, row.FindCrane(job.Crane)) switch
        {
            (DeferralKind.Blocked, _) or (_, null) => "No crane in the row",
            (not null, _) => "A box in the way",
            (_, { Lifting: not null } crane) => IsNear(crane.Slot) ? "A lift at the same place" : "A lift elsewhere",
            (_, { Instruction: { Kind: InstructionKind.Serve } told }) =>
                row.Jobs.Find(told.JobId)?.State == JobState.Waiting ? "Gantry" : "A vehicle that has not come",
            _ => "A neighbour",
        };
    }
}
