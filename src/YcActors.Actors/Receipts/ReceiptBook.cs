using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace YcActors.Actors.Receipts;

/// <summary>An event was accepted. The key is a digest of its source and id.</summary>
internal readonly record struct Receipt(Guid Key, long UnixSeconds)
{
    public static Guid KeyOf(string source, string id) => new(SHA256.HashData(Encoding.UTF8.GetBytes($"{source.Length}:{source}{id}")).AsSpan(0, 16));
}

/// <summary>For each receipt, 16 bytes of key and 8 of time, little-endian.</summary>
internal sealed record PackedReceipts(byte[] Bytes)
{
    public const int Size = 24;

    public static PackedReceipts Of(int count, IEnumerable<Receipt> receipts)
    {
        var bytes = new byte[count * Size];
        foreach (var (index, receipt) in receipts.Index())
        {
            receipt.Key.TryWriteBytes(bytes.AsSpan(index * Size));
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan((index * Size) + 16), receipt.UnixSeconds);
        }

        return new(bytes);
    }
}

/// <summary>The events accepted within the last day, or the latest of them if they are too many.</summary>
internal sealed class ReceiptBook
{
    /// <summary>All books together then hold a million.</summary>
    public const int Most = 64_000;

    private static readonly long KeptSeconds = (long)TimeSpan.FromDays(1).TotalSeconds;

    private readonly Dictionary<Guid, long> _times = [];
    private readonly Queue<Guid> _oldestFirst = [];

    public int Count => _times.Count;

    public bool Has(Guid key, DateTimeOffset now)
    {
        while (_oldestFirst.TryPeek(out var oldest) && now.ToUnixTimeSeconds() - _times[oldest] > KeptSeconds)
            _times.Remove(_oldestFirst.Dequeue());
        return _times.ContainsKey(key);
    }

    public void Add(Receipt receipt)
    {
        // Expiring first matters in recovery, where a key that was used again after its day comes twice.
        if (!Has(receipt.Key, DateTimeOffset.FromUnixTimeSeconds(receipt.UnixSeconds)))
            _oldestFirst.Enqueue(receipt.Key);
        _times[receipt.Key] = receipt.UnixSeconds;
        if (Count > Most)
            _times.Remove(_oldestFirst.Dequeue());
    }

    public void Add(PackedReceipts packed)
    {
        for (var rest = packed.Bytes.AsSpan(); !rest.IsEmpty; rest = rest[PackedReceipts.Size..])
            Add(new Receipt(new Guid(rest[..16]), BinaryPrimitives.ReadInt64LittleEndian(rest[16..])));
    }

    public PackedReceipts Pack() => PackedReceipts.Of(Count, _oldestFirst.Select(key => new Receipt(key, _times[key])));
}
