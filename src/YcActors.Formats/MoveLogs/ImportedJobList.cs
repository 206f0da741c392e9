using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.Tables;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs;

/// <summary>Writes an imported yard's lifts as a job list, in the order in which they were made.</summary>
internal static class ImportedJobList
{
    // Lifts from one stack that lie further apart than this were not made for each other's sake.
    private static readonly TimeSpan LongestDig = TimeSpan.FromMinutes(30);

    public static void Write(ImportedYard yard, TextWriter output)
    {
        output.Write("id,arrival,position,kind,container,vehicle,recordedCrane,recordedFinish,arrivalBasis,after\n");
        var lastAt = new Dictionary<YardPosition, int>();
        var pickOf = yard.Lifts.Index().Where(each => each.Item is { Kind: LiftKind.Pick, OtherEnd: not null })
            .ToDictionary(pick => pick.Item.OtherEnd!, pick => pick.Index);
        foreach (var (index, lift) in yard.Lifts.Index())
        {
            var stack = lift.At with { Tier = null };
            var after = pickOf.TryGetValue(lift, out var pick) ? IdOf(pick)
                : lastAt.TryGetValue(stack, out var last) && Uncovers(yard.Lifts[last], lift) ? IdOf(last)
                : "";
            lastAt[stack] = index;
            string[] values =
            [
                IdOf(index), TextOf(yard.Arrivals.Of(lift)), lift.Position, ImportAccount.NameOf(lift.Kind),
                lift.Move.Container, lift.Vehicle, lift.Crane, TextOf(lift.Finish),
                ImportAccount.NameOf(yard.Arrivals.BasisOf(lift)), after,
            ];
            output.Write(string.Join(',', values.Select(DelimitedText.Field)));
            output.Write('\n');
        }

        string TextOf(DateTime time) => yard.TextOf(time, "yyyy-MM-dd HH:mm:ss");
    }

    // Without this, a dispatcher could save time by picking a box before the one on top of it was moved.
    private static bool Uncovers(PastLift upper, PastLift lower) => upper.Kind != LiftKind.Drop
        && lower.Kind != LiftKind.Drop && upper.At.Tier > lower.At.Tier && lower.Finish - upper.Finish <= LongestDig;

    private static string IdOf(int index) => $"J{index + 1}";
}
