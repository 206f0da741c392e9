using YcActors.Yard.Layout;

namespace YcActors.Yard.Authority;

/// <summary>
/// The only ways to give an instruction. One with a target first widens the crane's grant, and is refused unless that
/// keeps clear of all other grants.
/// </summary>
internal static class Interlock
{
    private const int MostCourses = 32;

    /// <summary>
    /// The slots that the crane can get to while it keeps the separation from every other grant. There are none if its
    /// own overlaps another, since nobody then knows which way leads apart.
    /// </summary>
    /// <param name="others">The stretches that other cranes hold in this row.</param>
    public static Stretch Clear(Grant grant, IEnumerable<Stretch> others, int separation, int slots)
    {
        var (from, to) = (1, slots);
        foreach (var other in others)
        {
            if (other.To < grant.Slots.From)
                from = Math.Max(from, other.To + separation);
            else if (other.From > grant.Slots.To)
                to = Math.Min(to, other.From - separation);
            else
                return Stretch.None;
        }

        return new Stretch(from, to);
    }

    /// <summary>A crane that has been found too near a neighbour may still be sent away from it.</summary>
    public static bool Permits(Grant grant, Stretch targets, IEnumerable<Stretch> others, int separation) =>
        grant is { Latch: null, IsLost: false } && others.All(other =>
            other.To < grant.Slots.From ? targets.From >= Math.Min(other.To + separation, grant.Slots.To)
            : other.From > grant.Slots.To && targets.To <= Math.Max(other.From - separation, grant.Slots.From));

    /// <summary>
    /// Whether the way to these targets neither enters nor crosses a closed stretch, from anywhere in the grant.
    /// </summary>
    public static bool KeepsOut(Grant grant, Stretch targets, IEnumerable<Stretch> closed) => closed.All(shut =>
        targets.To < shut.From ? grant.Slots.To <= shut.To : targets.From > shut.To && grant.Slots.From >= shut.From);

    /// <summary>The grant with its next instruction, or null if the crane must not go there.</summary>
    public static Grant? Send(Grant grant, Stretch targets, IEnumerable<Stretch> others, int separation)
    {
        if (!Permits(grant, targets, others, separation))
            return null;

        // Where the grant is a single slot, all earlier instructions are over, whether acknowledged or not.
        if (grant.Slots.From == grant.Slots.To)
            grant = grant.Renewed() with { Courses = [] };

        // For a driver who never answers, the later of the two oldest courses stands for both.
        var courses = grant.Courses.Add(new(grant.Next(), targets));
        if (courses is [var oldest, var next, .. var rest] && courses.Length > MostCourses)
            courses = [next with { Targets = next.Targets.Including(oldest.Targets) }, .. rest];
        return Hold(grant) with { Slots = grant.Slots.Including(targets), Courses = courses };
    }

    /// <summary>The grant with an instruction to stand still, which is always safe.</summary>
    public static Grant Hold(Grant grant) => grant with { Last = grant.Next(), ToRow = null };

    /// <summary>The grant with an instruction to leave the rail, which stays the crane's until it answers.</summary>
    public static Grant Dismiss(Grant grant, string toRow) =>
        Hold(grant) with { ToRow = toRow == grant.Row || grant.IsLost ? null : toRow };

    /// <summary>Gives a crane that waits beside the rail its place there, or null while that is not clear.</summary>
    public static Grant? Admit(Grant grant, int entry, IEnumerable<Stretch> others, int separation) =>
        grant.Slots.To >= 1 || others.Any(other => other.IsNear(Stretch.At(entry), separation))
            ? null
            : grant with { Slots = Stretch.At(entry) };

    /// <summary>The rule that one round of instructions has broken for this crane, if any.</summary>
    /// <param name="targets">Those of the instruction that it now has.</param>
    public static string? Breach(
        Grant before, Grant after, Stretch? targets, IEnumerable<Stretch> others, int separation)
    {
        static int Gap(Stretch one, Stretch other) =>
            Math.Max(0, Math.Max(other.From - one.To, one.From - other.To));

        if (after.Last < before.Last || (after.Last > before.Last && !after.Owns(after.Last)))
            return "a crane's numbers rise, and are its own";
        if (!after.Slots.Contains(before.Slots))
            return "no instruction shrinks a grant";
        if (after.Courses.Any(course => !after.Slots.Contains(course.Targets))
            || !after.Slots.Contains(targets ?? after.Slots))
            return "a grant holds every target that its crane may go to";
        if ((after.Latch is not null || after.IsLost) && targets is not null)
            return "a crane that is stopped or lost is sent nowhere";
        return others.Any(other => Gap(after.Slots, other) < Math.Min(separation, Gap(before.Slots, other)))
            ? "no instruction takes a grant within the separation of another"
            : null;
    }
}
