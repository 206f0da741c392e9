using YcActors.Yard.Layout;

namespace YcActors.Server.Api;

/// <param name="Imdg">The class of its dangerous goods.</param>
/// <param name="Care">What a driver must know of it, in words. Null for an ordinary box.</param>
internal sealed record CargoView(string? IsoType, bool Reefer, string? Imdg, bool OutOfGauge, string? Care)
{
    public static CargoView? Of(Cargo? cargo) => cargo is null ? null : new(
        cargo.IsoType, cargo.IsReefer, cargo.IsDangerous ? cargo.Imdg : null, cargo.OutOfGauge == true, cargo.Care);
}
