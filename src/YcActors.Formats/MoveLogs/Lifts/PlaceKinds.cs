using System.Text.RegularExpressions;
using YcActors.Formats.MoveLogs.Reading;
using YcActors.Formats.Tables;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>
/// Tells places in the yard from the others. Navis N4 begins them with Y-, those on a vessel with V-, on a truck with
/// T- and on a train with R-.
/// </summary>
internal sealed partial class PlaceKinds(List<Move> moves, PositionPattern? given)
{
    private readonly bool _yardIsMarked = moves.Exists(move => Begins(move.From, 'Y') || Begins(move.To, 'Y'));

    public static bool IsVessel(string position) => Begins(position, 'V');

    public static bool IsTruck(string position) => Begins(position, 'T');

    public static bool HasTier(string position) => position is [.., '.', >= '0' and <= '9'];

    /// <summary>The plate in <c>T-AB123-TIP-S</c> or <c>T-AB123 (TIP)</c>. Empty for any other place.</summary>
    public static string TruckAt(string position) =>
        IsTruck(position) ? PlaceOnTruck().Replace(position[2..], "") : "";

    /// <summary>The visit in <c>V-AB123N-030082</c>. Empty for any other place.</summary>
    public static string VesselAt(string position) =>
        IsVessel(position) ? PlaceOnVessel().Replace(position[2..], "") : "";

    public bool IsYard(string position) => _yardIsMarked ? Begins(position, 'Y')
        : given is not null ? given.Parse(position) is not null
        : position.Any(char.IsAsciiDigit) && !IsVessel(position) && !IsTruck(position) && !Begins(position, 'R');

    private static bool Begins(string position, char letter) => YardCells.MarkOf(position) == letter;

    [GeneratedRegex(@"(-TIP\b| ?\().*$")]
    private static partial Regex PlaceOnTruck();

    [GeneratedRegex(@"(-[^-]*| ?\(.*)$")]
    private static partial Regex PlaceOnVessel();
}
