using YcActors.Simulation.Traffic;
using YcActors.Yard.Past;

namespace YcActors.Simulation.World;

/// <summary>A box that has made its whole way between a vessel and the yard.</summary>
/// <param name="Lifted">When its lift in the yard ended.</param>
internal sealed record CarriedBox(Truck Box, string? Tractor, TimeSpan HandedOver, TimeSpan Lifted)
{
    /// <summary>Null for no boxes.</summary>
    public static QuayFigures? FiguresOf(IEnumerable<CarriedBox> boxes) => QuayFigures.Of(
        boxes.Select(each => (each.Box.QuayCrane!, each.Box.Vessel, DateTimeOffset.UnixEpoch + each.HandedOver)));
}
