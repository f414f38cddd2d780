-- UTF-16 and UTF-32, in terms of `encodeWide` and `decodeWide`.

encodeUtf16LE, encodeUtf16BE, encodeUtf32LE, encodeUtf32BE :: Text -> ByteString
encodeUtf16LE = encodeWide Utf16LE
encodeUtf16BE = encodeWide Utf16BE
encodeUtf32LE = encodeWide Utf32LE
encodeUtf32BE = encodeWide Utf32BE

decodeUtf16LE, decodeUtf16BE, decodeUtf32LE, decodeUtf32BE :: ByteString -> Text
decodeUtf16LE = decodeWide Utf16LE strictDecode
decodeUtf16BE = decodeWide Utf16BE strictDecode
decodeUtf32LE = decodeWide Utf32LE strictDecode
decodeUtf32BE = decodeWide Utf32BE strictDecode

decodeUtf16LEWith, decodeUtf16BEWith, decodeUtf32LEWith, decodeUtf32BEWith :: OnDecodeError -> ByteString -> Text
decodeUtf16LEWith = decodeWide Utf16LE
decodeUtf16BEWith = decodeWide Utf16BE
decodeUtf32LEWith = decodeWide Utf32LE
decodeUtf32BEWith = decodeWide Utf32BE
