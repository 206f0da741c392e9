namespace YcActors.Storage.Records;

/// <summary>Formats 1 and 2 stored a crane's claim as its place, its old instructions and its doubt.</summary>
internal static class Claims
{
    /// <summary>The grant that holds all that the crane claimed. Its row gives it a mark on opening.</summary>
    public static StoredGrant AsGrant(StoredCrane crane)
    {
        var told = (crane.Withdrawn ?? []).Append(crane.Instruction).OfType<StoredInstruction>().ToList();
        var courses = told.Where(each => each.Slot is not null)
            .Select(each => new StoredCourse(each.Number, Round([each.Slot!.Value, each.FarSlot ?? each.Slot.Value])));
        var (last, doubted) = (crane.LastInstructionNumber ?? 0, crane.Doubt?.Slots);
        var ends = courses.Select(course => course.Targets).Append(doubted).OfType<StoredStretch>()
            .SelectMany(slots => new[] { slots.From, slots.To });
        var oldest = told.Select(each => each.Number).Append(last).Min();
        return new(crane.Row!, Round([crane.Slot, .. ends]))
        {
            Elsewhere = crane.Doubt?.Elsewhere ?? [],
            Courses = [.. courses],
            ToRow = crane.Instruction?.ToRow == crane.Row ? null : crane.Instruction?.ToRow,
            IsLost = crane.Doubt?.Cause == StoredDoubtCause.Restored,
            Unmarked = last,
            Last = last,
            Confirmed = oldest,
            Latch = crane.Stopped == true ? last : null,

            // Only an instruction since a doubt arose can end it. Of a finished one, no target was kept.
            Floor = crane.Instruction is null || crane.Instruction.IssuedAt < crane.Doubt?.Since ? last + 1
                : crane.Doubt is null ? oldest
                : last,
        };
    }

    private static StoredStretch Round(int[] slots) => new(slots.Min(), slots.Max());
}
