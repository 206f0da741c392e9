namespace YcActors.Storage.Records;

/// <summary>An accepted event. The key is a digest of its source and id.</summary>
internal sealed record StoredReceipt(Guid Key, long UnixSeconds);

/// <summary>A snapshot of many receipts: for each, 16 bytes of key and 8 of time, little-endian.</summary>
internal sealed record StoredReceipts(byte[] Bytes);
