using YcActors.Yard.Layout;

namespace YcActors.Yard.Authority;

/// <summary>What news does to a grant. Only an acknowledgement or somebody's word shrinks it.</summary>
internal static class Grants
{
    /// <summary>
    /// A report that the crane was at a slot, following an instruction if it names one. Whenever that was, the crane
    /// has stayed between that slot and the targets of that instruction and all later ones. So the report may come
    /// late, twice or out of order.
    /// </summary>
    public static Grant Hear(this Grant grant, Row row, int slot, long? number)
    {
        if (grant.IsStale(number))
            return grant;

        // To name a transfer is to say that the crane has left the rail.
        if (grant.ToRow is { } toRow && number == grant.Last && grant.IsProof(number))
            return grant.Vouch(toRow, row.Id == toRow ? slot : 0, grant.Last) with { Confirmed = grant.Last };
        if (grant.In(row)?.Contains(slot) != true)
            return grant.Widen(row, Stretch.At(slot));
        if (!grant.IsProof(number))
            return grant;

        // From another row, it may yet follow an instruction that leads back to its own.
        return row.Id != grant.Row && grant.Courses.Any(course => course.Number >= number)
            ? grant.Renewed()
            : grant.Vouch(row.Id, slot, number!.Value) with { Confirmed = number.Value };
    }

    /// <summary>
    /// Takes it as certain that the crane is at this slot, and follows no instruction before this one. Outside
    /// <see cref="Hear"/>, the certainty is that of whoever calls: an operator's, or a guess.
    /// </summary>
    public static Grant Vouch(this Grant grant, string row, int slot, long following)
    {
        var courses = grant.Courses.RemoveAll(course => course.Number < following || row != grant.Row);
        return grant with
        {
            Row = row,
            Slots = courses.Aggregate(Stretch.At(slot), (way, course) => way.Including(course.Targets)),
            Elsewhere = [],
            IsLost = false,
            Courses = courses,
            ToRow = row == grant.Row ? grant.ToRow : null,
            Floor = Math.Max(grant.Floor, following),
        };
    }

    /// <summary>A surprise: the crane may also be here, whatever it has acknowledged so far.</summary>
    public static Grant Widen(this Grant grant, Row row, Stretch slots)
    {
        var held = grant.In(row)?.Including(slots) ?? slots;
        return row.Id == grant.Row ? grant.Renewed() with { Slots = held } : grant.Renewed() with
        {
            Elsewhere =
            [
                .. grant.Elsewhere.Where(place => row.FindBlock(place.Block) is null),
                row.PlaceOf(Math.Max(1, held.From)),
                row.PlaceOf(held.To),
            ],
        };
    }

    /// <summary>Only the acknowledgement of an instruction that is yet to be given may shrink the grant.</summary>
    public static Grant Renewed(this Grant grant) => grant with { Floor = grant.Last + 1 };

    /// <summary>
    /// What we knew is void, so the crane may be anywhere in these rows. It may have had instructions that we know
    /// nothing of, so its numbers go on from above any that it can have had.
    /// </summary>
    public static Grant Lose(this Grant grant, IEnumerable<Row> rows, long above) => rows.Aggregate(
        grant with { Last = Math.Max(grant.Last, above), Courses = [], ToRow = null, IsLost = true },
        (lost, row) => lost.Widen(row, new Stretch(1, row.Slots)));

    /// <summary>
    /// This row is now to instruct the crane. The caller must say what becomes of the slots that it held.
    /// </summary>
    public static Grant Replace(this Grant grant, Row row, int slot)
    {
        var there = (grant with { Row = "" }).In(row);
        return grant.Renewed() with
        {
            Row = row.Id,
            Slots = there?.Including(slot) ?? Stretch.At(slot),
            Elsewhere = grant.Elsewhere.RemoveAll(place => row.FindBlock(place.Block) is not null),
            Courses = there is { } targets ? [new Course(grant.Last, targets)] : [],
            ToRow = null,
        };
    }

    /// <summary>Each stop asks for a new number, so that no resumption from before it can end it.</summary>
    public static Grant Stop(this Grant grant) => grant with { Latch = grant.Last + 1 };

    public static Grant Resume(this Grant grant, long? number) =>
        grant.Owns(number) && number >= grant.Latch && number <= grant.Last ? grant with { Latch = null } : grant;
}
