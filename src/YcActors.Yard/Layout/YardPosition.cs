namespace YcActors.Yard.Layout;

/// <summary>A container's place as the terminal numbers it. Stacks count from 1, so stack C is 3.</summary>
internal readonly record struct YardPosition(string Block, int Bay, int? Stack = null, int? Tier = null);

/// <summary>How a terminal's bay numbers map to slots.</summary>
internal enum BayNumbering
{
    /// <summary>Bay 7 is slot 7.</summary>
    Consecutive,

    /// <summary>Bays 1, 3 and 5 are slots 1, 2 and 3. A long box stands in the even bay between two of them.</summary>
    OddEven,
}

/// <summary>A bay's width and height, where the terminal file gives them.</summary>
internal readonly record struct BaySize(int? Stacks, int? Tiers);
