using YcActors.Formats.Text;

namespace YcActors.Formats;

/// <summary>What a quantity may be, in any file or flag. The bounds catch a slip of unit and keep sums from overflowing.</summary>
internal static class Limits
{
    public const int OtherMachines = 1000;

    public static readonly Bounds Slot = new(1, 100_000, Whole: true);
    public static readonly Bounds Stack = new(1, 99, Whole: true);
    public static readonly Bounds Tier = new(1, 99, Whole: true);
    public static readonly Bounds Rank = new(0, int.MaxValue - 1, Whole: true);
    public static readonly Bounds GantryStartSeconds = new(0, 3600);
    public static readonly Bounds SlotLengthMetres = new(0.01, 1000);
    public static readonly Bounds SpeedKmh = new(0.01, 1000);
    public static readonly Bounds ServiceSeconds = new(0, 86_400);
    public static readonly Bounds Weight = new(0, 1_000_000);
    public static readonly Bounds LatenessFactor = new(0, 1000);
    public static readonly Bounds Sequence = new(-1e15, 1e15);
    public static readonly Bounds QuaySeconds = new(10, 1800);
    public static readonly Bounds GateDriveSeconds = new(1, 3600);
    public static readonly Bounds Tractors = new(1, 5000, Whole: true);
    public static readonly Bounds Latitude = new(-90, 90);
    public static readonly Bounds Longitude = new(-180, 180);

    /// <summary>So many for each 768 MiB that the process may use, and never fewer.</summary>
    public static int ForMemory(int count) => (int)Math.Clamp(
        (double)count * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (768 << 20), count, int.MaxValue / 2);
}
