using YcActors.App.Cli;
using YcActors.Simulation.Studies;
using YcActors.Yard.Deployment;

namespace YcActors.Benchmarks.Planner;

/// <summary>The outlook at every half hour, against the waits that each row then had.</summary>
internal static class OutlookErrors
{
    /// <summary>The page marks an hour from this mean wait.</summary>
    private const double AlarmSeconds = 600;

    private const int LeastJobs = 5;

    public static void Show(Shift shift)
    {
        var terminal = shift.Loop.Terminal;
        var hours = shift.Each(scenario =>
        {
            var (outlooks, next) = (new List<RowOutlook>(), ClosedLoop.Start);
            var run = (shift.Loop with
            {
                OnLook = (rows, planner, now) =>
                {
                    if (now < next)
                        return;
                    next = now.AddMinutes(30);
                    outlooks.AddRange(
                        Outlook.Of(terminal, rows, rows.Select(row => planner.Forecasts[row.Id]), now, () => false));
                },
            }).Run(scenario);
            var lifts = run.TruckLifts.ToLookup(lift => terminal.RowOfBlock(lift.Truck.Place.Block)!.Id);
            return (
                from outlook in outlooks
                from hour in outlook.Hours.Index()
                let waits = lifts[outlook.Row]
                    .Where(lift => ClosedLoop.Start + lift.Truck.Arrival is var came
                        && came >= hour.Item.From && came < hour.Item.To)
                    .Select(lift => lift.Wait.TotalSeconds).ToList()
                where waits.Count >= LeastJobs && hour.Item.PlannedWaitSeconds is not null
                let said = hour.Item.PlannedWaitSeconds.GetValueOrDefault()
                select (hour.Index, Said: said, Was: waits.Average())).ToList();
        }).SelectMany(run => run);

        var table = new ResultTable(
            "Hour", "Row hours", "Said s", "Was s", "Median error s", "p90 error s", "Alarms", "False", "Missed");
        foreach (var hour in hours.GroupBy(each => each.Index).OrderBy(hour => hour.Key))
        {
            var errors = hour.Select(each => Math.Round(Math.Abs(each.Said - each.Was))).Order().ToList();
            table.Add(
                hour.Key + 1, errors.Count, Math.Round(hour.Average(each => each.Said)),
                Math.Round(hour.Average(each => each.Was)), errors[errors.Count / 2], errors[errors.Count * 9 / 10],
                hour.Count(each => each.Said >= AlarmSeconds),
                hour.Count(each => each.Said >= AlarmSeconds && each.Was < AlarmSeconds / 2),
                hour.Count(each => each.Said < AlarmSeconds / 2 && each.Was >= AlarmSeconds));
        }

        table.WriteText(Console.Out);
    }
}
