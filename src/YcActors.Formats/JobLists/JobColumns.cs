global using JobRow = YcActors.Formats.Tables.TableRow<YcActors.Formats.JobLists.Column>;
using YcActors.Formats.Tables;
using YcActors.Yard.Layout;

namespace YcActors.Formats.JobLists;

internal enum Column
{
    Id, Arrival, Slot, Block, Service, Weight, Due, After, Date,

    // A list may have had one of these names for a purpose of its own, so a fault in them is only a warning.
    Position, Kind, Stack, Tier, Container, Vehicle, RecordedCrane, RecordedFinish, ArrivalBasis,
    Work, Vessel, QuayCrane, Sequence, HandedOverAt, VesselStart,
}

/// <summary>The columns of a job list.</summary>
internal static class JobColumns
{
    public static readonly TableKind<Column> Kind = new("job", [
        ["id", "jobid", "job", "jobno", "jobnr", "jobnumber", "jobname", "jobref", "moveid", "taskid", "task", "ref",
            "reference"],
        ["arrival", "arrivaltime", "eta", "arrives", "arrive", "arrivalat", "arrivesat", "arr", "truckarrival",
            "trucketa", "vehiclearrival", "expectedarrival", "estimatedarrival", "predictedarrival", "arrivaldatetime",
            "datetime", "releasetime", "readytime", "time"],
        YardCells.SlotNames,
        YardCells.BlockNames,
        ["service", "servicetime", "serviceduration", "handling", "handlingtime", "lifttime", "processingtime",
            "duration"],
        ["weight", "jobweight"],
        ["due", "duetime", "duedate", "dueat", "dueby", "deadline"],
        ["after", "afterjob", "afterid", "predecessor", "dependson"],
        ["arrivaldate", "date"],
        YardCells.PositionNames,
        ["kind"],
        ["stack"],
        ["tier"],
        YardCells.ContainerNames,
        ["vehicle", "vehicleid"],
        ["recordedCrane"],
        ["recordedFinish"],
        ["arrivalBasis"],
        ["work"],
        ["vessel"],
        ["quayCrane"],
        ["sequence"],
        ["handedOverAt"],
        ["vesselStart", "start", "etw"],
    ])
    {
        Needs = [[Column.Id], [Column.Arrival, Column.QuayCrane], [Column.Slot, Column.Position]],
        MostRows = Limits.ForMemory(200_000),
        Timed = [Column.Arrival, Column.Service, Column.Due],
        Measured = [Column.Arrival, Column.Service, Column.Due, Column.Weight, Column.After, Column.Date],
        Vital = [.. Enum.GetValues<Column>().Where(column => column < Column.Date)],
        Suggested = [Column.Service, Column.Weight, Column.Due, Column.After],

        // With no times beside it, "arrival date" holds them too. A position may be a slot's number.
        StandIns = [(Column.Arrival, Column.Date), (Column.Slot, Column.Position)],
        IsStrict = true,
    };

    extension(JobRow row)
    {
        /// <summary>Whether it is of a real shift's queue.</summary>
        public bool IsHandedOver => (row.Optional(Column.QuayCrane), row.Optional(Column.HandedOverAt)) is ({ }, { });

        /// <summary>Only a job of a queue that has no times of its own goes by that.</summary>
        public Cell? VesselStart => row.Optional(Column.QuayCrane) is null
            || (row.Optional(Column.Arrival) ?? row.Optional(Column.Due)) is not null
                ? null
                : row.Optional(Column.VesselStart);
    }

    public static void Require(Header<Column> header, Terminal? terminal, Faults faults)
    {
        var (needsBlock, slot) = (terminal is not null, terminal?.Positions is null ? "slot" : "bay");
        var (at, place) = (header.Cells[0].At, needsBlock ? $"block,{slot}" : slot);
        if (header.Missing.Count() == Kind.Needs.Length)
            throw faults.Fatal(at, $"There is no header. Begin with the columns' names, as in id,arrival,{place}.");

        var lacksBlock = needsBlock && !header.Has(Column.Block) && !header.Has(Column.Position);
        foreach (var column in lacksBlock ? header.Missing.Append(Column.Block) : header.Missing)
        {
            var (name, near) = (column == Column.Slot ? slot : Kind.NameOf(column), header.NearMiss(column));
            faults.Add(near?.At ?? at, name, $"There is no column \"{name}\". " + (near is null
                ? $"The header needs id, arrival{(needsBlock ? ", block" : "")} and {slot}."
                : $"If {near.Quoted} is it, rename that."));
        }

        faults.ThrowIfAny();
    }
}
