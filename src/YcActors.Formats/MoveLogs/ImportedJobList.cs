using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.Tables;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs;

/// <summary>
/// Writes an imported yard's lifts as a job list, in the order in which they were made. The queues' boxes that other
/// machines lifted follow, with no place.
/// </summary>
internal static class ImportedJobList
{
    // Lifts from one stack that lie further apart than this were not made for each other's sake.
    private static readonly TimeSpan LongestDig = TimeSpan.FromMinutes(30);

    public static void Write(ImportedYard yard, TextWriter output) => SpreadsheetText.Write(output, LinesOf(yard));

    private static IEnumerable<string> LinesOf(ImportedYard yard)
    {
        yield return "id,arrival,position,kind,container,vehicle,recordedCrane,recordedFinish,arrivalBasis,after,"
            + "work,vessel,quayCrane,sequence,handedOverAt\n";
        var boxOf = yard.Quay.Boxes.Where(box => box.Lift is not null).DistinctBy(box => box.Lift)
            .ToDictionary(box => box.Lift!);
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
            var box = boxOf.GetValueOrDefault(lift);
            yield return LineOf(
            [
                IdOf(index), TextOf(yard.Arrivals.Of(lift)), lift.Position, ImportAccount.NameOf(lift.Kind),
                lift.Move.Container, lift.Vehicle, lift.Crane, TextOf(lift.Finish),
                ImportAccount.NameOf(yard.Arrivals.BasisOf(lift)), after,
                .. box is null ? [WorkOf(lift), "", "", "", ""] : QuayValues(box),
            ]);
        }

        foreach (var (index, box) in yard.Quay.Queued.Where(box => box.Lift is null).Index())
        {
            yield return LineOf(
            [
                IdOf(yard.Lifts.Count + index), TextOf(box.Lifted), "", box.IsLoad ? "pick" : "drop",
                box.Move.Container, box.Tractor, box.Machine, TextOf(box.Lifted), "lift", "", .. QuayValues(box),
            ]);
        }

        static string LineOf(string[] values) => string.Join(',', values.Select(DelimitedText.Field)) + '\n';

        string[] QuayValues(QuayBox box) =>
        [
            ImportAccount.NameOf(box.IsLoad ? Work.Load : Work.Discharge), box.Vessel,
            .. yard.Quay.HasQueues && box.QuayCrane != ""
                ? new[] { box.QuayCrane, $"{box.Sequence}", TextOf(box.HandedOver) }
                : ["", "", ""],
        ];

        string TextOf(DateTime time) => yard.TextOf(time, "yyyy-MM-dd HH:mm:ss");
    }

    // A train's box is none of these.
    private static string WorkOf(PastLift lift)
    {
        var line = lift.Further.LastOrDefault(lift.Move);
        var (farEnd, forRoad) = lift.Kind == LiftKind.Drop ? (line.From, Work.Receive) : (line.To, Work.Deliver);
        return PlaceKinds.IsTruck(farEnd) ? ImportAccount.NameOf(forRoad)
            : lift.Kind == LiftKind.Shift || lift.OtherEnd is not null || YardCells.MarkOf(farEnd) == 'Y'
            ? ImportAccount.NameOf(Work.Housekeeping)
            : "";
    }

    // Without this, a dispatcher could save time by picking a box before the one on top of it was moved.
    private static bool Uncovers(PastLift upper, PastLift lower) => upper.Kind != LiftKind.Drop
        && lower.Kind != LiftKind.Drop && upper.At.Tier > lower.At.Tier && lower.Finish - upper.Finish <= LongestDig;

    private static string IdOf(int index) => $"J{index + 1}";
}
