namespace YcActors.Formats.Times;

/// <summary>Finds the times in a list that cannot be compared with the others.</summary>
internal static class TimeChecks
{
    private const string OrderFlag = "--date-order dmy or --date-order mdy, or ymd for the year first";

    public static void CheckKinds(
        List<(TimeCell Arrival, TimeCell? Due)> jobs, WrittenTime? now, bool hasZone, Faults faults)
    {
        if (jobs is [])
            return;

        // The odd ones out are the faulty ones, wherever they stand.
        var usual = jobs.Select(job => job.Arrival).GroupBy(KindOf).MaxBy(kind => kind.Count())!.First();
        var zero = usual.Written ?? now;
        foreach (var (arrival, due) in jobs)
        {
            if (KindOf(arrival) != KindOf(usual))
                Fault(arrival, $"is {KindOf(arrival)}, but line {usual.Cell.At.Line} has {KindOf(usual)}. Write all arrivals in one way.");
            if (due?.Written is not { } written)
                continue;
            if (zero is null)
                Fault(due, $"is {KindOf(due)}, but the arrivals are seconds. Write seconds, or say when they count from with --now.");
            else if (written.Date is not null && zero.Date is null)
                Fault(due, "has a date, but the time that it counts from has none. Give both a date, or neither.");
            else if (usual.Written?.Date is not null && written.Date is not null && KindOf(due) != KindOf(usual))
                Fault(due, $"is {KindOf(due)}, but line {usual.Cell.At.Line} has {KindOf(usual)}. Give all an offset, or none.");
        }

        void Fault(TimeCell time, string message) => faults.Add(time.Cell.At, time.Field, $"{time.Cell.Quoted} {message}");

        string KindOf(TimeCell time) => time.Written switch
        {
            null => "seconds",
            { Date: null, Offset: null } => "a clock time",
            { Date: null } => "a clock time with an offset",
            _ when hasZone => "a date and time",
            { Offset: null } => "a local date and time",
            _ => "a date and time with an offset",
        };
    }

    /// <summary>Reports the dates that cannot be read in the order of the others.</summary>
    public static void CheckOrder(List<TimeCell> cells, WrittenTime? now, DateOrder order, Faults faults)
    {
        var refusal = $"is no date with {DateOrders.FirstParts(order)} first. "
            + $"Write all dates in one order, and name it with {OrderFlag}.";
        foreach (var time in cells.Where(cell => cell.Written?.Date is { } date && date.In(order) is null))
            faults.Add(time.Cell.At, time.Field, $"{time.Cell.Quoted} {refusal}");
        if (now?.Date is { } today && today.In(order) is null)
            faults.Add(faults.Fatal($"--now {refusal}"));
    }

    public static void ReportAmbiguity(List<TimeCell> cells, List<DateOrder> orders, bool matters, Faults faults)
    {
        var ambiguous = $"is ambiguous: {DateOrders.FirstParts(orders)} may come first. Add {OrderFlag}.";
        var time = cells.Find(cell => cell.Written?.Date?.IsAmbiguousIn(orders) == true);
        if (time is not null && matters)
            faults.Add(time.Cell.At, time.Field, $"{time.Cell.Quoted} {ambiguous}");
        else if (time is not null)
            faults.Warn(time.Cell.At, time.Field, $"{time.Cell.Quoted} {ambiguous} Here both give the same result.");
        else if (matters)
            faults.Add(faults.Fatal($"--now {ambiguous}"));
    }

    /// <summary>A slip in the year, or a date written year first with two digits, puts a job far from the rest.</summary>
    public static void WarnIfFarOff(IEnumerable<(TimeCell Time, TimeSpan Arrival)> arrivals, Faults faults)
    {
        if (arrivals.MaxBy(arrival => arrival.Arrival.Duration()) is (var time, { Days: > 90 or < -90 } span))
        {
            faults.Warn(time.Cell.At, time.Field, $"{time.Cell.Quoted} is {Math.Abs(span.Days)} days from the list's "
                + "start. Check the dates, and add --date-order ymd if they have the year first.");
        }
    }
}
