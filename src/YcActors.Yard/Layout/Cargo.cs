namespace YcActors.Yard.Layout;

/// <summary>What a box is and holds, as far as anybody has said. A part that is null has not been said.</summary>
/// <param name="Imdg">The class of its dangerous goods, such as 5.1. It is empty for a box that has none.</param>
internal sealed record Cargo(string? IsoType = null, bool? Reefer = null, string? Imdg = null, bool? OutOfGauge = null)
{
    /// <summary>Stands for the class where a box is only said to be dangerous.</summary>
    public const string SomeClass = "yes";

    public bool IsDangerous => Imdg is [_, ..];

    /// <summary>Unless told otherwise, a box of a refrigerated type needs power: 45R1, 40HR or 4532.</summary>
    public bool IsReefer =>
        Reefer ?? IsoType is [_, _, 'R', _] or [_, _, 'H', 'R'] or [_, _, '3', >= '0' and <= '9'];

    public bool NeedsCare => IsDangerous || IsReefer || OutOfGauge == true;

    /// <summary>For the driver, such as "dangerous goods, class 3; reefer". Null for an ordinary box.</summary>
    public string? Care => !NeedsCare ? null : string.Join("; ", new[]
    {
        !IsDangerous ? null : Imdg == SomeClass ? "dangerous goods" : $"dangerous goods, class {Imdg}",
        IsReefer ? "reefer" : null,
        OutOfGauge == true ? "out of gauge" : null,
    }.OfType<string>());
}

internal static class Cargoes
{
    /// <summary>What the newer report does not say stays as it was.</summary>
    public static Cargo? Updated(this Cargo? known, Cargo? newer) => known is null || newer is null
        ? newer ?? known
        : new(
            newer.IsoType ?? known.IsoType,
            newer.Reefer ?? known.Reefer,
            newer.Imdg ?? known.Imdg,
            newer.OutOfGauge ?? known.OutOfGauge);
}
