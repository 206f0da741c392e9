using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Formats.Times;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.JobLists;

/// <summary>The values of a job that need no other row to be understood: all but its times.</summary>
internal sealed class JobValues(LocalNumbers numbers, JobListOptions options, Faults faults)
{
    private readonly LenientCells _lenient = new(faults);

    private JobPlaces Places => field ??= new(numbers, options, _lenient, faults);

    public ListedJob Read(JobRow row, string? after) => WithWork(row, Places.Read(row) with
    {
        Service = row.Optional(Column.Service) is { } service
            ? ServiceOf(service, row.HeadingOf(Column.Service)!.UnitSeconds)
            : null,
        Weight = row.Optional(Column.Weight) is { } weight ? Number(weight, "weight", Limits.Weight) : null,
        After = after,
        Kind = _lenient.Named<LiftKind>(row, Column.Kind, "pick, drop or shift"),
        Container = YardCells.ContainerIn(row.Optional(Column.Container)),
        Vehicle = row.Optional(Column.Vehicle)?.Text,
        RecordedCrane = row.Optional(Column.RecordedCrane)?.Text,
        ArrivalBasis = _lenient.Named<ArrivalBasis>(row, Column.ArrivalBasis, "logged, quay, lift or none"),
        Vessel = row.Optional(Column.Vessel)?.Text,
        Sequence = _lenient.Read(row, Column.Sequence, SequenceOf, "a number"),
    });

    private ListedJob WithWork(JobRow row, ListedJob job)
    {
        var named = _lenient.Named<Work>(row, Column.Work, Works.InWords);
        if (named?.Kind() is { } implied && implied != (job.Kind ?? implied))
        {
            faults.WarnOnce(row[Column.Work].At, "work", "This contradicts the kind. Such values are not read.");
            named = null;
        }

        var quayCrane = row.Optional(Column.QuayCrane)?.Text;
        var work = Works.Of(named, quayCrane, job.Kind);
        return job with
        {
            Work = work,
            Kind = job.Kind ?? named?.Kind(),
            QuayCrane = work is Work.Discharge or Work.Load ? quayCrane : null,
        };
    }

    private double? SequenceOf(Cell cell) =>
        numbers.Read(cell) is { } place && Limits.Sequence.Contains(place) ? place : null;

    private TimeSpan? ServiceOf(Cell cell, double? unitSeconds)
    {
        // With one colon, 2:00 could be minutes or hours.
        var seconds = LocalNumbers.IsNumber(cell) ? numbers.Read(cell) * (unitSeconds ?? 1)
            : cell.Ascii.Count(':') == 2 ? (WrittenTime.Parse(cell.Ascii) is { Date: null, Offset: null } time ? time.Clock.TotalSeconds : null)
            : Durations.Parse(cell.Ascii)?.TotalSeconds;
        if (seconds is { } known && Limits.ServiceSeconds.Contains(known))
            return Durations.FromSeconds(known);
        faults.Add(cell.At, "service", numbers.Refusal(cell, $"Write seconds from 0 to {Limits.ServiceSeconds.Most}, or a duration such as 2m or 0:02:00."));
        return null;
    }

    private double? Number(Cell cell, string field, Bounds bounds)
    {
        if (numbers.Read(cell) is { } number && bounds.Contains(number))
            return number;
        faults.Add(cell.At, field, numbers.Refusal(cell, bounds.Advice));
        return null;
    }
}
