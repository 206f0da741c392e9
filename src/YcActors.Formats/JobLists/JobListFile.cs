using System.Collections.Immutable;
using YcActors.Formats.Tables;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.JobLists;

/// <summary>Reads a job list in CSV, xlsx or JSON, or throws a <see cref="BadInputException"/> with all its faults.</summary>
internal static class JobListFile
{
    private const double LightestBoxKg = 1800;

    /// <summary>The jobs, in the file's order. The path <c>-</c> is standard input.</summary>
    public static ImmutableArray<ListedJob> Read(string path, JobListOptions options) =>
        Parse(InputFile.ReadBytes(path), InputFile.NameOf(path), options);

    public static ImmutableArray<ListedJob> Parse(byte[] bytes, string name, JobListOptions options)
    {
        var faults = new Faults(name, options.Warn);
        var table = JobColumns.Kind.BestIn(bytes, faults);
        if (table.Header is { } header)
            JobColumns.Require(header, options.Terminal, faults);
        var (rows, separator) = (table.Rows().ToList(), table.Sheet?.Separator);

        Column[] numeric = [Column.Arrival, Column.Slot, Column.Service, Column.Weight, Column.Due];
        var places = rows.Where(row => row.Optional(Column.QuayCrane) is not null).Select(row => row[Column.Sequence]);
        var numbers = new LocalNumbers(
            rows.SelectMany(row => numeric.Select(column => row[column])).Concat(places), separator, options);
        var values = new JobValues(numbers, options, faults);
        var jobs = rows.Zip(JobIds.Read(rows, faults), values.Read).ToList();
        if (jobs.Count > 1 && jobs.TrueForAll(job => job.Weight >= LightestBoxKg))
            faults.Warn(rows[0][Column.Weight].At, "weight", "This is a job's priority. If it is a mass, rename it.");

        var isDated = Enumerable.Range(0, jobs.Count).ToLookup(index => jobs[index].QuayCrane is null
            || (rows[index].Optional(Column.Arrival) ?? rows[index].Optional(Column.Due) ?? rows[index].VesselStart)
                is not null);
        var (zero, times) = JobTimes.Read([.. isDated[true].Select(index => rows[index])], numbers, options, faults);
        faults.ThrowIfAny();
        foreach (var (index, (arrival, due, finish, handOver)) in isDated[true].Zip(times!))
        {
            jobs[index] =
                jobs[index] with { Arrival = arrival, Due = due, RecordedFinish = finish, HandedOverAt = handOver };
        }

        var starting = isDated[true].Where(index => rows[index].VesselStart is not null).ToList();
        var starts = starting.ToLookup(index => jobs[index].Vessel, index => (TimeSpan?)jobs[index].Arrival);

        // One line's start is enough for its vessel, but a quay crane that joins later may have its own.
        var own = starting.ToHashSet();
        foreach (var index in isDated[false].Concat(starting))
        {
            var job = jobs[index];
            jobs[index] = job with { VesselStart = own.Contains(index) ? job.Arrival : starts[job.Vessel].Min() };
        }

        DateByQueue(jobs, [.. isDated[false], .. starting], options.Terminal?.Quay ?? new());

        // No yard crane waits for another machine's lift.
        var others = jobs.Where(job => job.IsByOtherMachine).Select(job => job.Id).ToHashSet<string?>();
        return [.. jobs.Where(job => options.WithOtherMachines || !job.IsByOtherMachine)
            .Select(job => job with { Zero = zero, After = others.Contains(job.After) ? null : job.After })];
    }

    // A job of a queue needs no arrival. It comes a cycle after the one before it, or with it if they are twins, and
    // not before its vessel's start.
    private static void DateByQueue(List<ListedJob> jobs, HashSet<int> undated, QuaySettings quay)
    {
        (string? QuayCrane, string?, double? Sequence) PlaceOf(int index) =>
            (jobs[index].QuayCrane, jobs[index].Vessel, jobs[index].Sequence);
        var order = Enumerable.Range(0, undated.Count == 0 ? 0 : jobs.Count).InQueues(PlaceOf).ToList();
        foreach (var (index, before) in order.Zip(order.Prepend(-1)).Where(pair => undated.Contains(pair.First)))
        {
            var arrival = before < 0 || jobs[before].QuayCrane != jobs[index].QuayCrane ? quay.Drive
                : jobs[index].Sequence is not null && PlaceOf(before) == PlaceOf(index) ? jobs[before].Arrival
                : jobs[before].Arrival + quay.Cycle;
            var soonest = jobs[index].VesselStart + (jobs[index].Work == Work.Load ? -quay.Drive : quay.Drive);
            jobs[index] = jobs[index] with { Arrival = soonest > arrival ? soonest.Value : arrival };
        }
    }
}
