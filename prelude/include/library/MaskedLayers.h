-- `MonadMask` for the layers that come in a lazy and a strict kind, which are imported as `STATE`, `WRITER` and `RWS`.

instance MonadMask m => MonadMask (STATE.StateT s m) where
  mask body = STATE.StateT $ \s -> mask $ \restore -> STATE.runStateT (body (STATE.mapStateT restore)) s
  uninterruptibleMask body =
    STATE.StateT $ \s -> uninterruptibleMask $ \restore -> STATE.runStateT (body (STATE.mapStateT restore)) s
  generalBracket acquire release use = STATE.StateT $ \s -> fmap (\((x, _), (y, t)) -> ((x, y), t)) $
    generalBracket (STATE.runStateT acquire s)
      (\(resource, t) exit -> STATE.runStateT (release resource (exitWithin (Just . fst) exit)) (leftBy t snd exit))
      (\(resource, t) -> STATE.runStateT (use resource) t)

instance (Monoid w, MonadMask m) => MonadMask (WRITER.WriterT w m) where
  mask body = WRITER.WriterT $ mask $ \restore -> WRITER.runWriterT (body (WRITER.mapWriterT restore))
  uninterruptibleMask body =
    WRITER.WriterT $ uninterruptibleMask $ \restore -> WRITER.runWriterT (body (WRITER.mapWriterT restore))
  generalBracket acquire release use = WRITER.WriterT $ fmap (\((x, _), (y, w)) -> ((x, y), w)) $
    generalBracket (WRITER.runWriterT acquire)
      (\(resource, w) exit ->
        WRITER.runWriterT (WRITER.tell (leftBy w snd exit) >> release resource (exitWithin (Just . fst) exit)))
      (\(resource, w) -> WRITER.runWriterT (WRITER.tell w >> use resource))

instance (Monoid w, MonadMask m) => MonadMask (RWS.RWST r w s m) where
  mask body = RWS.RWST $ \r s -> mask $ \restore -> RWS.runRWST (body (RWS.mapRWST restore)) r s
  uninterruptibleMask body =
    RWS.RWST $ \r s -> uninterruptibleMask $ \restore -> RWS.runRWST (body (RWS.mapRWST restore)) r s
  generalBracket acquire release use = RWS.RWST $ \r s -> fmap (\((x, _, _), (y, t, w)) -> ((x, y), t, w)) $
    generalBracket (RWS.runRWST acquire r s)
      (\(resource, t, v) exit -> case leftBy (t, v) (\(_, u, w) -> (u, w)) exit of
        (u, w) -> RWS.runRWST (RWS.tell w >> release resource (exitWithin (\(x, _, _) -> Just x) exit)) r u)
      (\(resource, t, w) -> RWS.runRWST (RWS.tell w >> use resource) r t)
