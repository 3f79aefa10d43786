import { create } from 'zustand';
import type { ConnectedEquipment, EquipmentRole } from '../../../electron/api/contract';
import { useBench } from '../../engine/bench';

export const useEquipmentDialog = create(() => ({ open: false }));

export const showEquipment = (): void => useEquipmentDialog.setState({ open: true });

export const useEquipment = (role: EquipmentRole): ConnectedEquipment | undefined =>
  useBench(({ equipment }) => equipment.find((each) => each.role === role));
